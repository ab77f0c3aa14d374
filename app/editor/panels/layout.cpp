#include <array>

#include "editor/panels/ui.hpp"
#include "editor/ui/backend.hpp"

namespace doflab::editor {
namespace {

struct DrawerTab {
    const char* id;
    const char* title;
    float height;
    void (*draw)(Ui&);
    const char* help;
};

constexpr std::array<DrawerTab, 5> drawer_tabs{{
    {"passes", "Passes", 116, pass_strip,
     "Every buffer from colour and depth to the result. Click one to fill the pane."},
    {"lens", "Lens diagram", 230, lens_diagram, "The lens from the side. Drag the subject or the focus."},
    {"plot", "Blur against depth", 230, blur_plot, "How far each pane spreads a point of light, beside the real lens."},
    {"point_spread", "Point spread", 230, point_spread_panel, "The picture of one point of light."},
    {"scores", "Scores", 268, scoreboard, "Every technique against the real lens."},
}};

/// Draws a panel of a fixed place, with a background of its own.
void panel(const char* id, const Rect& rect, vec2 padding, const std::function<void()>& draw,
           ImGuiWindowFlags flags = 0) {
    ImGui::SetCursorScreenPos(im(rect.min));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(padding));
    const bool open = begin_padded_child(id, im(glm::max(rect.size(), 1.0F)), flags);
    ImGui::PopStyleVar();
    if (open) draw();
    ImGui::EndChild();
}

void side_tabs(Ui& ui) {
    const Editor& editor = ui.editor;
    const Path lesson = editor.lesson ? editor.lesson->file : Path();
    if (std::exchange(ui.lesson_shown, lesson) != lesson) ui.tab = editor.lesson ? SideTab::lesson : SideTab::controls;
    for (const auto& [title, which] : {std::pair("Controls", SideTab::controls),
                                       {"Pass", SideTab::pass},
                                       {"Scene", SideTab::scene},
                                       {"Lesson", SideTab::lesson}}) {
        if (tab(title, ui.tab == which)) ui.tab = which;
        ImGui::SameLine();
    }
}

void side_contents(Ui& ui) {
    if (ui.tab == SideTab::lesson) return lesson_panel(ui);
    if (!ui.editor.bench) return;
    if (ui.tab == SideTab::pass) return pass_panel(ui);
    if (ui.tab == SideTab::scene) return scene_panel(ui);
    lens_panel(ui);
    ImGui::Separator();
    technique_panel(ui);
}

void drawer(Ui& ui, const DrawerTab* chosen) {
    for (const DrawerTab& entry : drawer_tabs) {
        if (tab(entry.title, &entry == chosen))
            ui.editor.settings()["view.panel"] = &entry == chosen ? "hidden" : entry.id;
        tooltip(entry.help);
        if (&entry != &drawer_tabs.back()) ImGui::SameLine();
    }
    if (chosen != nullptr && ui.editor.ready()) ui.editor.attempt([&] { chosen->draw(ui); });
}

}  // namespace

void draw_editor(Ui& ui) {
    Editor& editor = ui.editor;
    editor.scorer.begin_round();
    if (editor.bench && !ImGui::IsAnyItemActive() && !editor.rack.playing()) ui.axis_focus_m = editor.middle_depth_m();
    const vec2 window = from_im(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(im(window));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(0, 0));
    ImGui::Begin("doflab", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();

    const auto found = std::ranges::find(drawer_tabs, editor.text("view.panel"),
                                         [](const DrawerTab& entry) { return std::string(entry.id); });
    const DrawerTab* chosen = found != drawer_tabs.end() ? &*found : nullptr;
    const float top = px(32);
    const float bottom = window.y - px(22);
    const float side = ui.tab == SideTab::lesson ? std::max(px(312), lesson_px(270)) : px(312);
    const float right = ui.sidebar_hidden ? window.x : window.x - std::min(side, std::round(0.4F * window.x));
    const float middle = bottom - std::min(px(chosen != nullptr ? chosen->height : 30), std::round(0.38F * window.y));
    constexpr ImGuiWindowFlags fixed = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;

    panel(
        "viewport", {{0, top}, {right, middle}}, vec2(0), [&] { viewport(ui); }, fixed);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
    panel(
        "menus", {{0, 0}, {window.x, top - 1}}, {px(6), px(5)}, [&] { menu_bar(ui); }, fixed);
    panel(
        "drawer", {{0, middle}, {right, bottom}}, {px(8), px(4)}, [&] { drawer(ui, chosen); }, fixed);
    if (!ui.sidebar_hidden) {
        panel(
            "tabs", {{right + 1, top}, {window.x, top + px(32)}}, {px(6), px(5)}, [&] { side_tabs(ui); }, fixed);
        ImGui::PushID(static_cast<int>(ui.tab));
        panel("side", {{right + 1, top + px(32)}, {window.x, bottom}}, {px(12), px(4)}, [&] { side_contents(ui); });
        ImGui::PopID();
    }
    ImGui::PopStyleColor();
    panel(
        "status", {{0, bottom}, window}, {px(10), 0}, [&] { status_bar(ui); }, fixed);
    dialogs(ui);
    ImGui::End();

    constexpr double wheel_pause_s = 0.3;
    const bool dragging = ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown();
    ui.gesture = dragging || ui.walking.moving() || editor.now_s() - ui.last_wheel_s < wheel_pause_s;
}

}  // namespace doflab::editor
