#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "editor/ui/theme.hpp"

namespace doflab::editor {

/// A paragraph for someone who is learning. Words of the glossary are underlined, and explained under the pointer.
/// Those in `explained` are bold, and what stands between backticks is shown as code.
void prose(std::string_view text, Face face = Face::regular, ImU32 color = colors::text,
           const std::vector<std::string>& explained = {});

/// A tooltip with a heading, whatever the pointer is on.
void explain(std::string_view name, std::string_view meaning, Face name_face = Face::bold);

}  // namespace doflab::editor
