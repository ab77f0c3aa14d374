#pragma once

#include "editor/panels/ui.hpp"

namespace doflab::editor {

// Commands for the selected pane's technique. One that cannot be exported is refused before a folder is asked for.
void export_for_three(Ui& ui, int stroke);
void export_for_godot(Ui& ui, int stroke);
void export_as_glsl(Ui& ui, int stroke);

}  // namespace doflab::editor
