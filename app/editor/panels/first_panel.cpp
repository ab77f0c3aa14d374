// What the side panel has until more is asked for: three ways to begin, and the few controls that everyone needs.
#include "editor/model/actions.hpp"
#include "editor/panels/commands.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/prose.hpp"
#include "pipeline/panes.hpp"

namespace doflab::editor {
namespace {

/// A wide button, with a line under its title that says what it leads to.
bool offer(const char* title, const char* detail, bool leading = false) {
    const Rect area = remaining_area();
    const float inner_width = area.size().x - px(24);
    const float title_height = Painter::text_size(title, Face::bold).y;
    const float height = px(18) + title_height + Painter::text_size(detail, Face::small, inner_width).y;
    const Rect box{area.min, {area.max.x, area.min.y + height}};
    const bool pressed = ImGui::InvisibleButton(title, im(box.size()));
    const bool lit = ImGui::IsItemHovered();
    const Painter painter(box);
    painter.fill(box,
                 leading ? with_alpha(colors::accent, lit ? 1 : 0.9F)
                         : ImGui::GetColorU32(lit ? ImGuiCol_ButtonHovered : ImGuiCol_Button),
                 px(6));
    const vec2 corner = box.min + vec2(px(12), px(8));
    painter.text(title, corner, {0, 0}, leading ? colors::well : colors::text, Face::bold);
    painter.text(detail, corner + vec2(0, title_height + px(2)), {0, 0}, leading ? colors::well : colors::dim,
                 Face::small, inner_width);
    return pressed;
}

void offers(Ui& ui) {
    const bool begun = !ui.editor.session.memory.course_place.empty();
    if (offer(begun ? "Continue the course" : "Start the course",
              !ui.editor.course->is_bundled() ? ui.editor.course->title.c_str()
              : begun                         ? "From where you left it"
                                              : "From a first shader to the whole stack",
              true))
        ui.after_drawing = [&ui] { enter_course(ui); };
    if (offer("Compare techniques", "How games blur, and how well"))
        ui.after_drawing = [&ui] { start_comparing(ui.editor); };
    if (offer("Open your own file", "A 3D model, or a photo with depth")) ask_to_open(ui);
}

void layout_row(Editor& editor) {
    std::vector<std::string> titles;
    std::string shown;
    for (const Layout& layout : layouts) {
        titles.emplace_back(layout.title);
        if (editor.get(key::view::layout) == layout.id) shown = layout.title;
    }
    begin_row("Layout", "How many pictures there are, and how they are arranged. L takes the next.");
    if (const auto picked = pick("##layout", shown, titles))
        editor.settings().set(key::view::layout, layouts.at(*picked).id);
}

void technique_rows(Ui& ui) {
    Editor& editor = ui.editor;
    const std::vector<std::size_t> visible = visible_panes(editor.settings());
    const bool pair = visible.size() == 2 && editor.get(key::view::layout) != "error";
    for (const std::size_t index : visible) {
        const std::string name = pair                  ? (index == 0 ? "Left" : "Right")
                                 : visible.size() == 1 ? "Technique"
                                                       : "Pane " + pane_letter(index);
        const Pane& pane = editor.session.document.panes[index];
        ImGui::PushID(static_cast<int>(index));
        begin_row(name, "The technique that blurs this picture. 1 to 9, ↑ and ↓ change the one whose label is orange.");
        if (ImGui::BeginCombo("##technique", label(pane_title(editor.catalog, pane)).c_str(),
                              ImGuiComboFlags_HeightLargest)) {
            select_pane(ui, index);
            technique_items(ui);
            ImGui::EndCombo();
        }
        ImGui::PopID();
    }
}

}  // namespace

void first_panel(Ui& ui) {
    Editor& editor = ui.editor;
    paragraph("Depth of field", Face::heading);
    prose("A lens keeps one distance sharp, and blurs the rest. See how that is imitated.", Face::regular, colors::dim);
    ImGui::Spacing();
    offers(ui);
    ImGui::Dummy({0, px(12)});
    begin_row("Scene", "Drop a file on the window for your own.");
    scene_picker(editor);
    layout_row(editor);
    technique_rows(ui);
    setting_control(ui, key::lens::focus);
    setting_control(ui, key::lens::fstop);
    ImGui::Dummy({0, px(12)});
    if (ImGui::Button("More controls", {-1, 0})) editor.session.memory.all_controls = true;
    tooltip("The whole lens, each technique's parameters and passes, diagrams and scores.");
}

}  // namespace doflab::editor
