#include <array>

#include "editor/panels/panels.hpp"
#include "editor/ui/backend.hpp"

namespace doflab::editor {
namespace {

struct DrawerTab {
    const char* id;
    const char* title;
    const char* help;
};

constexpr std::array<DrawerTab, 5> drawer_tabs{{
    {"passes", "Passes", "Every buffer from colour and depth to the result. Click one to fill the pane."},
    {"lens", "Lens diagram", "The lens from the side. Drag the subject or the focus."},
    {"plot", "Blur against depth", "How far each pane spreads a point of light, beside the real lens."},
    {"point_spread", "Point spread", "The picture of one point of light."},
    {"scores", "Scores", "Every technique against the real lens."},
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

void side_tabs(Ui& ui, Path& lesson_shown) {
    const Editor& editor = ui.editor;
    const Path lesson = editor.lesson ? editor.lesson->file : Path();
    if (std::exchange(lesson_shown, lesson) != lesson) ui.tab = editor.lesson ? SideTab::lesson : SideTab::controls;
    for (const auto& [title, which] : {std::pair("Controls", SideTab::controls),
                                       {"Pass", SideTab::pass},
                                       {"Scene", SideTab::scene},
                                       {"Lesson", SideTab::lesson}}) {
        if (tab(title, ui.tab == which)) ui.tab = which;
        ImGui::SameLine();
    }
}

/// They lie along the window's foot, so that nothing that the drawer does can move them from under the pointer.
void drawer_tabs_row(Ui& ui, const DrawerTab* chosen) {
    for (const DrawerTab& entry : drawer_tabs) {
        if (tab(entry.title, &entry == chosen))
            ui.editor.settings().set(key::view::panel, &entry == chosen ? "hidden" : entry.id);
        tooltip(entry.help);
        if (&entry != &drawer_tabs.back()) ImGui::SameLine();
    }
}

/// The drawer's top edge. `foot` is where its height is measured from.
void drawer_grip(Memory& memory, float foot, float most) {
    const Rect area = remaining_area();
    ImGui::InvisibleButton("grip", im(area.size()));
    const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    if (lit) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    Painter(area).fill({area.center() - vec2(px(18), px(1)), area.center() + vec2(px(18), px(1))},
                       lit ? colors::accent : colors::dim, px(1));
    if (!ImGui::IsItemActive() || !ImGui::IsMouseDragging(0, 1)) return;
    const float height = std::max(std::min(foot - ImGui::GetIO().MousePos.y + 0.5F * area.size().y, most), px(90));
    memory.drawer_height = std::round(height * 100 / px(100));
}

}  // namespace

void Screen::draw_side(Ui& ui) {
    if (ui.tab == SideTab::lesson) return lesson_panel_.draw(ui);
    if (!ui.editor.bench) return;
    if (ui.tab == SideTab::pass) return pass_panel_.draw(ui);
    if (ui.tab == SideTab::scene) return scene_panel(ui);
    lens_panel(ui);
    ImGui::Separator();
    technique_panel(ui);
}

void Screen::draw_drawer(Ui& ui, std::string_view id) {
    if (id == "passes") pass_strip_.draw(ui);
    if (id == "lens") lens_diagram_.draw(ui);
    if (id == "plot") blur_plot_.draw(ui);
    if (id == "point_spread") point_spread_.draw(ui);
    if (id == "scores") scoreboard(ui);
}

void Screen::draw(Ui& ui) {
    Editor& editor = ui.editor;
    editor.scorer.begin_round();
    const vec2 window = from_im(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(im(window));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(0, 0));
    ImGui::Begin("doflab", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();

    const auto found = std::ranges::find(drawer_tabs, editor.get(key::view::panel),
                                         [](const DrawerTab& entry) { return std::string(entry.id); });
    const DrawerTab* chosen = found != drawer_tabs.end() ? &*found : nullptr;
    const float top = px(32);
    const float bottom = window.y - px(22);
    const float side = ui.tab == SideTab::lesson ? std::max(px(312), lesson_px(270)) : px(312);
    const float right = ui.sidebar_hidden ? window.x : window.x - std::min(side, std::round(0.4F * window.x));
    const float tallest = std::round(0.6F * window.y);
    const float tabs_top = bottom - px(28);
    const float middle = chosen == nullptr
                             ? tabs_top
                             : bottom - std::min(px(static_cast<float>(editor.session.memory.drawer_height)), tallest);
    constexpr ImGuiWindowFlags fixed = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;

    std::optional<Hover> hover;
    panel(
        "viewport", {{0, top}, {right, middle}}, vec2(0), [&] { hover = viewport_.draw(ui); }, fixed);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
    panel(
        "menus", {{0, 0}, {window.x, top - 1}}, {px(6), px(5)}, [&] { menu_bar_.draw(ui); }, fixed);
    if (chosen != nullptr) {
        panel(
            "grip", {{0, middle}, {right, middle + px(7)}}, vec2(0),
            [&] { drawer_grip(editor.session.memory, bottom, tallest); }, fixed);
        panel(
            "drawer", {{0, middle + px(7)}, {right, tabs_top}}, {px(8), 0},
            [&] {
                if (editor.ready()) editor.attempt([&] { draw_drawer(ui, chosen->id); });
            },
            fixed);
    }
    panel(
        "drawer tabs", {{0, tabs_top}, {right, bottom}}, {px(8), px(3)}, [&] { drawer_tabs_row(ui, chosen); }, fixed);
    if (!ui.sidebar_hidden) {
        panel(
            "tabs", {{right + 1, top}, {window.x, top + px(32)}}, {px(6), px(5)}, [&] { side_tabs(ui, lesson_shown_); },
            fixed);
        ImGui::PushID(static_cast<int>(ui.tab));
        panel("side", {{right + 1, top + px(32)}, {window.x, bottom}}, {px(12), px(4)}, [&] { draw_side(ui); });
        ImGui::PopID();
    }
    ImGui::PopStyleColor();
    panel(
        "status", {{0, bottom}, window}, {px(10), 0}, [&] { status_bar(ui, hover); }, fixed);
    ui.dialogs.draw(ui);
    ImGui::End();

    constexpr double wheel_pause_s = 0.3;
    const bool dragging = ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown();
    ui.gesture = dragging || ui.walking.moving() || editor.now_s() - last_wheel_s() < wheel_pause_s;
}

}  // namespace doflab::editor
