#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace doflab {

/// From an encoding that is named as iconv names it. With `skip_bytes`, that many bytes are replaced wherever the
/// encoding does not fit; without, there is no result.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding, std::size_t skip_bytes = 0);

}  // namespace doflab
