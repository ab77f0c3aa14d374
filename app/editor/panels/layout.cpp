#include <array>

#include "editor/panels/panels.hpp"
#include "editor/ui/backend.hpp"
#include "gl/context.hpp"

namespace doflab::editor {
namespace {

struct DrawerTab {
    const char* id;
    const char* title;
    const char* help;
};

constexpr std::array<DrawerTab, 6> drawer_tabs{{
    {"passes", "Passes", "Every buffer from colour and depth to the result. Click one to fill the pane."},
    {"lens", "Lens diagram", "The lens from the side. Drag the subject or the focus."},
    {"plot", "Blur against depth", "How far each pane spreads a point of light, beside the real lens."},
    {"point_spread", "Point spread", "The picture of one point of light."},
    {"scores", "Scores", "Every technique of the effect against the real thing."},
    {"faults", "Faults", "What the pane's technique gets wrong, and where."},
}};

constexpr float menu_height = 32;

/// A dialog would open again at every frame, so a panel that fails says why in its own place.
void draw_or_say_why(Ui& ui, const std::function<void()>& draw) {
    try {
        draw_unwinding(draw);
    } catch (const gl::Failure&) {
        ui.editor.attempt([] { throw; });
    } catch (const std::exception& failure) {
        ui.panel_error = failure.what();
        paragraph(ui.panel_error, Face::regular, colors::error);
    }
}

/// Among few controls it stays shut, unless a lesson or the settings ask for it.
const DrawerTab* open_drawer(Editor& editor) {
    if (!editor.session.memory.all_controls && !editor.lesson() && !editor.settings().contains(key::view::panel))
        return nullptr;
    const auto found = std::ranges::find(drawer_tabs, editor.get(key::view::panel),
                                         [](const DrawerTab& entry) { return std::string(entry.id); });
    return found != drawer_tabs.end() ? &*found : nullptr;
}

void side_tabs(Ui& ui, Path& lesson_shown) {
    const Editor& editor = ui.editor;
    const Path lesson = editor.lesson() ? editor.lesson()->file : Path();
    if (std::exchange(lesson_shown, lesson) != lesson) {
        ui.tab = editor.lesson() ? SideTab::lesson : SideTab::controls;
        ui.contents_shown = false;
    }
    for (const auto& [title, which] : {std::pair("Controls", SideTab::controls),
                                       {"Code", SideTab::code},
                                       {"Pass", SideTab::pass},
                                       {"Scene", SideTab::scene},
                                       {"Course", SideTab::lesson}}) {
        const bool for_all = which != SideTab::pass && which != SideTab::scene;
        if (!for_all && !editor.session.memory.all_controls && ui.tab != which) continue;
        if (tab(title, ui.tab == which)) ui.tab = which;
        ImGui::SameLine(0, 0);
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
void drawer_grip(double& drawer_height, float foot, float most) {
    const Rect area = remaining_area();
    ImGui::InvisibleButton("grip", im(area.size()));
    const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    if (lit) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    Painter(area).fill({area.center() - vec2(px(18), px(1)), area.center() + vec2(px(18), px(1))},
                       lit ? colors::accent : colors::dim, px(1));
    if (!ImGui::IsItemActive() || !ImGui::IsMouseDragging(0, 1)) return;
    const float height = std::max(std::min(foot - ImGui::GetIO().MousePos.y + 0.5F * area.size().y, most), px(90));
    drawer_height = std::round(height * 100 / px(100));
}

}  // namespace

void panel(Ui& ui, const char* id, const Rect& rect, vec2 padding, const std::function<void()>& draw,
           ImGuiWindowFlags flags) {
    ImGui::SetCursorScreenPos(im(rect.min));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(padding));
    const bool open = begin_padded_child(id, im(glm::max(rect.size(), 1.0F)), flags);
    ImGui::PopStyleVar();
    if (open) draw_or_say_why(ui, draw);
    ImGui::EndChild();
}

void Screen::draw_side(Ui& ui) {
    if (ui.tab == SideTab::lesson)
        return ui.editor.lesson() && !ui.contents_shown ? lesson_panel(ui, *ui.editor.lesson()) : contents_.draw(ui);
    if (!ui.editor.can_show()) return;
    if (ui.tab == SideTab::code) return technique_code_.draw(ui);
    if (ui.tab == SideTab::pass) return pass_panel(ui);
    if (ui.tab == SideTab::scene) return scene_panel(ui);
    if (!ui.editor.session.memory.all_controls) return first_panel(ui);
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
    if (id == "faults") faults_panel(ui);
}

void Screen::draw_picture(Ui& ui, const Rect& place, std::optional<Hover>& hover) {
    const auto draw = [&] {
        if (shows_still(ui)) return draw_still(ui);
        hover = viewport_.draw(ui);
    };
    panel(ui, "viewport", place, vec2(0), draw, unscrolled);
}

void Screen::draw_upright(Ui& ui, vec2 window) {
    const Rect picture{{0, px(menu_height)}, {window.x, px(menu_height) + std::round(window.x * 9 / 16)}};
    std::optional<Hover> hover;
    draw_picture(ui, picture, hover);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
    float top = picture.max.y;
    if (const DrawerTab* chosen = open_drawer(ui.editor); chosen != nullptr && ui.editor.lesson()) {
        top += std::round(std::min(px(chosen == drawer_tabs.data() ? 120 : 190), 0.25F * window.y));
        const auto draw = [&] {
            if (ui.editor.ready()) draw_drawer(ui, chosen->id);
        };
        panel(ui, "drawer", {{0, picture.max.y}, {window.x, top}}, vec2(px(4)), draw, unscrolled);
    }
    // The tabs go at the foot, under the thumb.
    const float foot = window.y - px(32);
    panel(
        ui, "tabs", {{0, foot}, window}, {px(6), px(5)}, [&] { side_tabs(ui, lesson_shown_); }, unscrolled);
    ui.swiped_area = {{0, top}, {window.x, foot}};
    ImGui::PushID(static_cast<int>(ui.tab));
    panel(ui, "side", ui.swiped_area, {px(12), px(6)}, [&] { draw_side(ui); });
    ImGui::PopID();
    ImGui::PopStyleColor();
}

void Screen::draw_panels(Ui& ui, vec2 window) {
    if (is_upright(window) && !ui.sidebar_hidden) return draw_upright(ui, window);
    Editor& editor = ui.editor;
    Memory& memory = editor.session.memory;
    const DrawerTab* chosen = open_drawer(editor);
    // In a lesson, and among few controls, a drawer is open only because it is what there is to see.
    const bool tall = chosen != nullptr && chosen != drawer_tabs.data() && (editor.lesson() || !memory.all_controls);
    double& drawer_height = tall ? memory.tall_drawer_height : memory.drawer_height;
    const float top = px(menu_height);
    const float bottom = window.y - px(22);
    const float side = ui.tab == SideTab::lesson ? std::max(px(312), lesson_px(340)) : px(312);
    const float right = ui.sidebar_hidden
                            ? window.x
                            : window.x - (ui.tab == SideTab::code ? std::round(0.5F * window.x)
                                                                  : std::min(side, std::round(0.4F * window.x)));
    const float tallest = std::round(0.6F * window.y);
    const float tabs_top = bottom - (memory.all_controls || chosen != nullptr || ui.tab == SideTab::code ? px(28) : 0);
    const float middle =
        chosen == nullptr ? tabs_top : bottom - std::min(px(static_cast<float>(drawer_height)), tallest);
    float picture_bottom = middle;
    if (editor.lesson() && ui.tab == SideTab::lesson && !ui.sidebar_hidden) {
        const CodeExcerpt& code = editor.lesson()->steps[editor.lesson_step()].code;
        picture_bottom -= std::min(code_excerpt_height(code), std::round(0.5F * (middle - top)));
        code_excerpt(ui, code, {{0, picture_bottom}, {right, middle}});
    }

    std::optional<Hover> hover;
    draw_picture(ui, {{0, top}, {right, picture_bottom}}, hover);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
    if (chosen != nullptr) {
        panel(
            ui, "grip", {{0, middle}, {right, middle + px(7)}}, vec2(0),
            [&] { drawer_grip(drawer_height, bottom, tallest); }, unscrolled);
        panel(
            ui, "drawer", {{0, middle + px(7)}, {right, tabs_top}}, {px(8), 0},
            [&] {
                if (editor.ready()) draw_drawer(ui, chosen->id);
            },
            unscrolled);
    }
    if (tabs_top < bottom)
        panel(
            ui, "drawer tabs", {{0, tabs_top}, {right, bottom}}, {px(8), px(3)}, [&] { drawer_tabs_row(ui, chosen); },
            unscrolled);
    if (!ui.sidebar_hidden) {
        panel(
            ui, "tabs", {{right + 1, top}, {window.x, top + px(32)}}, {px(6), px(5)},
            [&] { side_tabs(ui, lesson_shown_); }, unscrolled);
        ImGui::PushID(static_cast<int>(ui.tab));
        ui.swiped_area = {{right + 1, top + px(32)}, {window.x, bottom}};
        panel(ui, "side", ui.swiped_area, {px(12), px(4)}, [&] { draw_side(ui); });
        ImGui::PopID();
    }
    ImGui::PopStyleColor();
    panel(
        ui, "status", {{0, bottom}, window}, {px(10), 0}, [&] { status_bar(ui, hover); }, unscrolled);
}

void Screen::draw(Ui& ui) {
    Editor& editor = ui.editor;
    editor.scorer.begin_round();
    editor.faults.begin_round();
    ui.panel_error.clear();
    ui.swiped_area = {};
    Document document = editor.session.document;
    document.settings.erase(key::move::time);
    if (std::exchange(document_drawn_, document) != document) forget_refused_value();
    ui.offers_copy = ui.wants_frames = false;
    editor.inspector.pointed_uv.reset();
    const vec2 window = from_im(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(im(window));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(0, 0));
    ImGui::Begin("doflab", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();

    const bool practising = editor.exercise != nullptr;
    if (practising) {
        exercise_screen_.draw(ui, {{0, px(menu_height)}, window});
    } else {
        ui.lecture.on ? draw_lecture(ui, {vec2(0), window}) : draw_panels(ui, window);
    }
    if (practising || !ui.lecture.on) {
        ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
        panel(
            ui, "menus", {{0, 0}, {window.x, px(menu_height) - 1}}, {px(6), px(5)}, [&] { menu_bar(ui); }, unscrolled);
        ImGui::PopStyleColor();
    }
    if (!editor.unkept.empty()) {
        const vec2 size = Painter::text_size(editor.unkept, Face::regular, window.x - px(24)) + px(12);
        ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
        const float bottom = window.y - px(34);
        panel(
            ui, "unkept", {{0, bottom - size.y}, {window.x, bottom}}, {px(12), px(6)},
            [&] { paragraph(editor.unkept, Face::regular, colors::error); }, unscrolled);
        ImGui::PopStyleColor();
    }
    if (!std::exchange(ui.code_is_drawn, false)) {
        ui.code_has_keyboard = false;
        ui.code_strokes.clear();
        editor.inspector.file.clear();
    }
    ui.dialogs.draw(ui);
    if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) ui.swiped_area = {vec2(0), window};
    ImGui::End();

    constexpr double wheel_pause_s = 0.3;
    const bool dragging = ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown();
    ui.gesture = dragging || ui.walking.moving() || editor.now_s() - last_wheel_s() < wheel_pause_s;
}

}  // namespace doflab::editor
