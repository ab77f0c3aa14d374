#include "editor/model/export_job.hpp"

#include "base/names.hpp"
#include "editor/model/running_code.hpp"
#include "output/saving.hpp"

namespace doflab::editor {
namespace {

Task export_and_tell(Editor& editor, Lab& lab, Pane pane, ExportKind kind, Path path) {
    OutputFolder folder(path, input_files(editor.session.document, editor.session.file()));
    std::string first = kind == ExportKind::godot ? godot_folder(pane) + "effect.gd" : "DepthOfFieldPass.js";
    if (kind == ExportKind::glsl) first = pane.technique.find('+') == std::string::npos ? "passes.html" : "";
    std::vector<std::string> lines{saved_notice(path, to_path(first))};
    co_yield export_technique(lab, std::move(pane), kind, folder, lines);
    editor.notify(join(lines, "\n"));
}

}  // namespace

void start_export(Editor& editor, ExportKind kind, const Path& folder) {
    run_typed_code(editor);  // for what was typed a moment ago
    Lab& lab = editor.lab_for_files();
    editor.start_job("Export", export_and_tell(editor, lab, editor.pane(), kind, folder), "");
}

}  // namespace doflab::editor
