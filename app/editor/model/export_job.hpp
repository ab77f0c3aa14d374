#pragma once

#include "editor/model/editor.hpp"
#include "output/export/export.hpp"

namespace doflab::editor {

/// Writes the selected pane's technique into a folder, and then tells what the export lacks.
void start_export(Editor& editor, ExportKind kind, const Path& folder);

}  // namespace doflab::editor
