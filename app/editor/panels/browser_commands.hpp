#pragma once

#include "editor/panels/commands.hpp"

namespace doflab::editor {

/// The desktop's commands as a web page has them: with Copy link, and without the keys that browsers keep.
std::vector<Command> suited_to_browser(std::vector<Command> commands);

}  // namespace doflab::editor
