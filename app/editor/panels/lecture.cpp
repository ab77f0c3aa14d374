#include "editor/panels/lecture.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

#include "editor/model/course.hpp"
#include "editor/panels/panels.hpp"

namespace doflab::editor {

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
    if (ui.lecture.blanked) return Painter(window).fill(window, IM_COL32_BLACK);
    Rect picture = window;
    if (editor.lesson()) {
        const Lesson& lesson = *editor.lesson();
        const LessonStep& step = lesson.steps[editor.lesson_step()];
        picture.max.y -= std::min(code_excerpt_height(step.code), 0.45F * window.max.y);
        code_excerpt(ui, step.code, {{0, picture.max.y}, window.max});
        picture.max.x = std::round(0.64F * window.max.x);
        panel(ui, "words", {{picture.max.x, 0}, {window.max.x, picture.max.y}}, {px(20), px(14)}, [&] {
            const std::string place =
                fmt::format("{} · {} of {}", lesson.title, editor.lesson_step() + 1, lesson.steps.size());
            paragraph(place, Face::small, colors::dim);
            step_words(ui, step);
            ui.lecture.fit_text(place, ImGui::GetCursorPosY() > ImGui::GetWindowHeight() - px(14));
        });
        // A diagram that the step asks for is part of what it shows.
        if (const std::string id = editor.settings().get_or(key::view::panel, "hidden"); id != "hidden") {
            const Rect diagram{{0, std::round((id == "passes" ? 0.78F : 0.55F) * picture.max.y)}, picture.max};
            picture.max.y = diagram.min.y;
            panel(
                ui, "diagram", diagram, vec2(px(8)),
                [&] {
                    if (editor.ready()) draw_drawer(ui, id);
                },
                unscrolled);
        }
    }
    panel(
        ui, "viewport", picture, vec2(0), [&] { viewport_.draw(ui); }, unscrolled);
}

}  // namespace doflab::editor
