#include "editor/panels/export_commands.hpp"

#include "editor/model/export_job.hpp"

namespace doflab::editor {
namespace {

void ask(Ui& ui, ExportKind kind, const char* title, const char* ending) {
    check_exportable(ui.editor.catalog, ui.editor.pane());
    ui.dialogs.ask_for_file({title, {}, ui.editor.pane().technique + ending, [&ui, kind](const Path& folder) {
                                 start_export(ui.editor, kind, folder);
                             }});
}

}  // namespace

void export_for_three(Ui& ui, int /*stroke*/) {
    ask(ui, ExportKind::three, "Export for three.js, as a folder", "-three");
}

void export_for_godot(Ui& ui, int /*stroke*/) {
    ask(ui, ExportKind::godot, "Export for Godot, as a folder", "-godot");
}

void export_as_glsl(Ui& ui, int /*stroke*/) {
    ask(ui, ExportKind::glsl, "Export as GLSL, as a folder", "-glsl");
}

}  // namespace doflab::editor
