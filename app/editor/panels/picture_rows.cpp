#include "editor/model/pictures.hpp"
#include "editor/panels/ui.hpp"
#include "image/read.hpp"

namespace doflab::editor {
namespace {

void ask_for_pane_picture(Ui& ui) {
    ui.dialogs.ask_for_file({"Show a picture in pane " + pane_letter(ui.editor.pane_index()), picture_extensions(), "",
                             [&ui](const Path& file) { show_picture(ui.editor, ui.editor.pane_index(), file); }});
}

}  // namespace

void picture_item(Ui& ui) {
    ImGui::Separator();
    if (ImGui::MenuItem("A picture of your own…", nullptr, shows_picture(ui.editor.pane()))) ask_for_pane_picture(ui);
    tooltip("Such as a screenshot from your own engine. It is compared and scored as a technique is.");
}

void picture_controls(Ui& ui) {
    begin_row("File", picture_file(ui.editor.pane()));
    if (ImGui::Button(label(to_text(to_path(picture_file(ui.editor.pane())).filename())).c_str(), {-px(23), 0}))
        ask_for_pane_picture(ui);
    caption_row(ui.editor.pane());
    paragraph("It is read again whenever its file changes. An EXR or a PFM gets the view's exposure and tone map.",
              Face::small, colors::dim);
}

void caption_row(Pane& pane) {
    const Declaration& declaration = core_schema().at(key::pane::caption);
    std::string caption = pane.settings.get_or(key::pane::caption, "");
    const std::string before = caption;
    begin_row(declaration.label, declaration.help);
    text_field("##caption", caption);
    if (caption == before) return;
    pane.settings.set(key::pane::caption, caption);
    if (caption.empty()) pane.settings.erase(key::pane::caption);
}

void reference_row(Ui& ui) {
    const std::string file = ui.editor.settings().get_or(key::reference::picture, "");
    const std::string otherwise = ui.editor.has_geometry() ? "the real lens" : "none";
    begin_row("Reference", "What the panes are scored against.");
    const auto picked =
        pick("##reference", file.empty() ? otherwise : to_text(to_path(file).filename()), {otherwise, "a picture…"});
    if (picked == 0) ui.editor.settings().erase(key::reference::picture);
    if (picked == 1) {
        ui.dialogs.ask_for_file({"Score against a picture", picture_extensions(), "",
                                 [&ui](const Path& chosen) { score_against_picture(ui.editor, chosen); }});
    }
}

}  // namespace doflab::editor
