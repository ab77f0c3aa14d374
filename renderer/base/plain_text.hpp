#pragma once

#include <string>
#include <string_view>

namespace doflab {

/// Markdown that shows a plain text as it is. Only what stands between two backticks keeps a meaning, as code.
std::string as_markdown(std::string_view text);

}  // namespace doflab
