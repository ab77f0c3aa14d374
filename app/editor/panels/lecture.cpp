#include "editor/panels/lecture.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

#include "editor/model/course.hpp"
#include "editor/panels/panels.hpp"

namespace doflab::editor {
namespace {

/// Its place in the lesson, and buttons for a screen with no keys.
void slide_foot(Ui& ui) {
    Editor& editor = ui.editor;
    const Rect area = remaining_area();
    const float button_width = px(56);
    const float buttons_left = area.max.x - 3 * (button_width + px(6));
    if (editor.lesson()) {
        Painter({area.min, {buttons_left, area.max.y}})
            .text(fmt::format("{} of {} · {}", editor.lesson_step() + 1, editor.lesson()->steps.size(),
                              editor.lesson()->title),
                  area.at({0, 0.5}), {0, 0.5}, colors::dim);
    }
    ImGui::SetCursorScreenPos({buttons_left, area.min.y});
    if (ImGui::Button("Exit", {button_width, area.size().y})) ui.after_drawing = [&ui] { ui.lecture.on = false; };
    for (const int way : {-1, 1}) {
        if (!editor.lesson()) break;
        ImGui::SameLine(0, px(6));
        if (ImGui::Button(way < 0 ? "←" : "→", {button_width, area.size().y}))
            ui.after_drawing = [&editor, way] { turn_page(editor, way, true); };
    }
}

}  // namespace

bool Lecture::takes(Ui& ui, const Stroke& stroke) {
    if (!on) return false;
    const auto is_one_of = [&](const std::vector<Stroke>& strokes) { return std::ranges::count(strokes, stroke) > 0; };
    if (is_one_of({{.character = 'b'}, {.character = '.'}})) {
        blanked = !blanked;
        return true;
    }
    const int way = is_one_of({{GLFW_KEY_PAGE_DOWN}, {GLFW_KEY_RIGHT}, {.character = ' '}}) ? 1
                    : is_one_of({{GLFW_KEY_PAGE_UP}, {GLFW_KEY_LEFT}})                      ? -1
                                                                                            : 0;
    if (way != 0 && std::exchange(blanked, false)) return true;
    if (way == 0 || !ui.editor.lesson()) return false;
    ui.editor.attempt([&] { turn_page(ui.editor, way, true); });
    return true;
}

float Lecture::scale(glm::vec2 screen) {
    if (screen.x < screen.y) return std::max(screen.x / 480, 0.5F);
    return std::max(std::min(screen.x / 1280, screen.y / 720), 0.5F) * 1.1F;
}

void Lecture::fit_text(std::string step, bool overflows) {
    constexpr float smallest_zoom = 0.7F;
    if (std::exchange(fitted_step_, std::move(step)) != fitted_step_) {
        text_zoom_ = largest_zoom;
    } else if (overflows) {
        text_zoom_ = std::max(text_zoom_ - 0.1F, smallest_zoom);
    }
}

void Screen::draw_lecture(Ui& ui, const Rect& window) {
    Editor& editor = ui.editor;
    if (ui.lecture.blanked) {
        ui.lecture.blanked = !ImGui::IsMouseClicked(0);
        return Painter(window).fill(window, IM_COL32_BLACK);
    }
    const float margin = px(20);
    Rect picture{window.min, {window.max.x, window.max.y - px(44)}};
    panel(
        ui, "foot", {{0, picture.max.y}, window.max}, {margin, px(6)}, [&] { slide_foot(ui); }, unscrolled);
    if (editor.lesson()) {
        const Lesson& lesson = *editor.lesson();
        const LessonStep& step = lesson.steps[editor.lesson_step()];
        const Rect title = Painter(window).text(step.title, {margin, px(14)}, {0, 0}, colors::text, Face::slide_title,
                                                window.max.x - 2 * margin);
        picture.min = {margin, title.max.y + px(14)};
        Painter(window).fill({{margin, title.max.y + px(3)}, {margin + px(64), title.max.y + px(6)}}, colors::accent);
        const float foot =
            std::exchange(picture.max.y, picture.max.y - std::min(code_excerpt_height(step.code), 0.4F * window.max.y));
        code_excerpt(ui, step.code, {{margin, picture.max.y}, {window.max.x - margin, foot}});
        Rect words{{std::round(0.64F * window.max.x), picture.min.y}, picture.max};
        if (window.max.x < window.max.y) {
            words.min = {0, std::round(picture.center().y)};
            picture.max = {window.max.x - margin, words.min.y};
        } else {
            picture.max.x = words.min.x;
        }
        const std::string place = fmt::format("{} {}", lesson.title, editor.lesson_step());
        panel(ui, place.c_str(), words, {margin, px(8)}, [&] {
            step_words(ui, lesson, step);
            ui.lecture.fit_text(place, ImGui::GetCursorPosY() > ImGui::GetWindowHeight() - px(8));
        });
        // A diagram that the step asks for is part of what it shows.
        if (const std::string id = editor.settings().get_or(key::view::panel, "hidden"); id != "hidden") {
            const Rect diagram{{picture.min.x, std::round(picture.at(vec2(id == "passes" ? 0.76F : 0.52F)).y)},
                               picture.max};
            picture.max.y = diagram.min.y;
            panel(
                ui, "diagram", diagram, vec2(px(8)),
                [&] {
                    if (editor.ready()) draw_drawer(ui, id);
                },
                unscrolled);
        }
    }
    std::optional<Hover> hover;
    draw_picture(ui, picture, hover);
}

}  // namespace doflab::editor
