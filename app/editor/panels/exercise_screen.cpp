#include <array>

#include "base/names.hpp"
#include "course/differences.hpp"
#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/user_code.hpp"
#include "editor/panels/code_pane.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/prose.hpp"

namespace doflab::editor {
namespace {

Draft& answer_draft(Editor& editor) {
    const OpenExercise& exercise = *editor.exercise;
    return editor.code.drafts.open(exercise.answer_file, exercise.definition.starter);
}

void go_on(Ui& ui, int way) {
    turn_page(ui.editor, way);
    show_lesson(ui);
}

void check_rows(OpenExercise& exercise) {
    const Verdict& verdict = exercise.verdict();
    for (std::size_t i = 0; i < verdict.checks.size(); ++i) {
        const Finding& check = verdict.checks[i];
        const bool chosen = exercise.chosen_check == i;
        ImGui::PushID(static_cast<int>(i));
        const Rect row = remaining_area();
        if (ImGui::Selectable("##check", chosen)) exercise.chosen_check = chosen ? std::nullopt : std::optional(i);
        tooltip("Click to see this check's pictures, and again for the scene.");
        const float height = ImGui::GetTextLineHeight();
        const ImU32 color = !exercise.error.empty() ? colors::dim : check.ok ? colors::sharp : colors::error;
        draw_outcome(row.min + height / 2, check.ok, color);
        Painter(row).text(check.name, row.min + vec2(height + px(6), 0), {0, 0}, color, Face::regular);
        const bool has_figure = exercise.definition.checks[i].kind == ExerciseCheck::Kind::psnr ||
                                exercise.definition.checks[i].kind == ExerciseCheck::Kind::reads;
        if (chosen || has_figure) paragraph(check.message, Face::small, colors::dim);
        ImGui::PopID();
    }
}

void hint_rows(OpenExercise& exercise) {
    const std::vector<std::string>& hints = exercise.definition.hints;
    for (std::size_t i = 0; i < exercise.hints_shown; ++i)
        prose(fmt::format("Hint {}: {}", i + 1, hints[i]), Face::regular, colors::accent);
    if (exercise.hints_shown < hints.size() && !exercise.passed() &&
        ImGui::Button(exercise.hints_shown == 0 ? "Show a hint" : "Another hint")) {
        ++exercise.hints_shown;
        ImGui::SetScrollY(ImGui::GetScrollMaxY() + px(200));
    }
}

void picture_tile(const Rect& cell, const gl::SharedTexture& texture, const std::string& title, ImU32 color) {
    const Painter painter(cell);
    if (texture) painter.picture(texture, cell.fitted(texture->size()));
    painter.plate(title, cell.min + px(5), {0, 0}, color, Face::bold);
}

}  // namespace

void exercise_items(Ui& ui) {
    for (const ListedExercise& listed : listed_exercises()) {
        ImGui::PushID(listed.id.c_str());
        if (ImGui::MenuItem(label(listed.title).c_str(), is_passed(ui.editor, listed.id) ? "passed" : ""))
            ui.after_drawing = [&ui, &listed] { open_exercise(ui.editor, listed.id); };
        ImGui::PopID();
    }
}

void ExerciseScreen::draw_task(Ui& ui) {
    Editor& editor = ui.editor;
    OpenExercise& exercise = *editor.exercise;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(px(12), px(2)));
    begin_padded_child(exercise.definition.id.c_str(), {0, -ImGui::GetFrameHeightWithSpacing()});
    ImGui::PopStyleVar();
    paragraph(exercise.definition.title, Face::heading);
    for (const std::string& line : split(exercise.definition.task, '\n')) {
        if (!line.empty()) prose(line);
    }
    section(exercise.is_checking() ? "Checking…" : exercise.passed() ? "All checks pass" : "Checks");
    check_rows(exercise);
    ImGui::Spacing();
    hint_rows(exercise);
    ImGui::EndChild();

    const bool is_hand_in_next = exercise.passed() && neighbour(editor, 1, false) == nullptr;
    ImGui::SetCursorPosX(px(12));
    if (toggle("Hand in…", is_hand_in_next))
        ui.dialogs.ask_for_file({"Hand in", {".frag"}, exercise.definition.answer_name(), [&editor](const Path& file) {
                                     hand_in(editor, file);
                                 }});
    tooltip("Saves your answer as one file, for your lecturer.");
    ImGui::SameLine();
    if (ImGui::Button("Start again")) {
        answer_draft(editor).text.set_text(exercise.definition.starter);
        ui.code_has_keyboard = true;
    }
    tooltip("Puts the starter back. Ctrl+Z undoes that.");
}

void ExerciseScreen::draw_way(Ui& ui) {
    Editor& editor = ui.editor;
    if (present_entry(editor) != nullptr) {
        if (ImGui::Button("‹ Back", {px(64), 0})) ui.after_drawing = [&ui] { go_on(ui, -1); };
        ImGui::SameLine();
        ImGui::BeginDisabled(neighbour(editor, 1, false) == nullptr);
        if (toggle("Next ›", editor.exercise->passed(), px(72))) ui.after_drawing = [&ui] { go_on(ui, 1); };
        ImGui::EndDisabled();
        ImGui::SameLine();
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(ImGui::GetContentRegionAvail().x - px(80), 0.0F));
    if (ImGui::Button("Close", {px(80), 0})) {
        ui.after_drawing = [&ui] {
            close_exercise(ui.editor);
            show_lesson(ui);
            ui.contents_shown = true;
        };
    }
    tooltip("Goes to the course's contents. Your answer is kept.");
}

void ExerciseScreen::draw(Ui& ui, const Rect& area) {
    const float left = area.min.x + std::round(std::min(lesson_px(330), 0.3F * area.size().x));
    const float right = area.max.x - std::round(std::min((area.size().y - px(4)) / 3 * 16 / 9, 0.32F * area.size().x));
    panel(
        ui, "pictures", {{right, area.min.y}, area.max}, vec2(0), [&] { draw_pictures(ui); }, unscrolled);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
    panel(
        ui, "way", {area.min, {left - 1, area.min.y + px(34)}}, {px(12), px(6)}, [&] { draw_way(ui); }, unscrolled);
    panel(
        ui, "task", {{area.min.x, area.min.y + px(34)}, {left - 1, area.max.y}}, {0, px(4)}, [&] { draw_task(ui); },
        unscrolled);
    panel(ui, "answer", {{left, area.min.y}, {right - 1, area.max.y}}, vec2(px(8)), [&] { draw_code(ui); });
    ImGui::PopStyleColor();
}

void ExerciseScreen::draw_code(Ui& ui) {
    Editor& editor = ui.editor;
    const OpenExercise& exercise = *editor.exercise;
    if (std::exchange(shown_, exercise.answer_file) != exercise.answer_file) ui.code_has_keyboard = true;
    const auto names = [&] {
        std::vector<std::string> included;
        for (const char* file : {"common/math.glsl", "common/texels.glsl"}) {
            if (answer_draft(editor).text.text().find(file) != std::string::npos)
                included.push_back(glsl::Source(file).texts()[0]);
        }
        return given_names(exercise.definition.technique, exercise.definition.technique.passes.back(), included);
    };
    const Finding* failure = exercise.verdict().first_failure();
    pane_.draw(ui, {.file = answer_draft(editor).file,
                    .editable = [&]() -> Draft& { return answer_draft(editor); },
                    .given_names = names,
                    .error = exercise.error,
                    .warning = failure != nullptr && answer_draft(editor).text.text() != exercise.definition.starter
                                   ? failure->message
                                   : "",
                    .all_well = exercise.passed() ? "Well done: every check passes."
                                                  : "Type here. Point at a name to see what it is, and use "
                                                    "debug_show(value) to see any value as a picture."});
}

void ExerciseScreen::draw_pictures(Ui& ui) {
    const OpenExercise& exercise = *ui.editor.exercise;
    const Verdict& verdict = exercise.verdict();
    const OpenExercise::Pictures& pictures = exercise.pictures();
    const Rect area = remaining_area();
    const vec2 size(area.size().x, std::floor(std::min(area.size().x * 9 / 16, (area.size().y - px(4)) / 3)));
    const auto cell = [&](int index) {
        const vec2 corner = area.min + vec2(0, static_cast<float>(index) * (size.y + px(2)));
        return Rect{corner, corner + size};
    };
    std::array<std::string, 3> titles{exercise.error.empty() ? "Yours" : "Yours, before the error", "Wanted",
                                      verdict.debug.empty() ? "Difference" : "debug_show"};
    std::optional<glm::ivec2> pixel;
    const std::size_t trial = exercise.shown_trial();
    const bool is_current =
        pictures.yours && trial < verdict.outputs.size() &&
        pictures.yours->size() == glm::ivec2(verdict.outputs[trial].width, verdict.outputs[trial].height);
    if (is_current && exercise.chosen_check && !verdict.checks[*exercise.chosen_check].ok)
        pixel = verdict.checks[*exercise.chosen_check].place;
    for (int i = 0; is_current && i < 3; ++i) {
        const Rect frame = cell(i).fitted(pictures.yours->size());
        const vec2 uv = (from_im(ImGui::GetIO().MousePos) - frame.min) / frame.size();
        if (ImGui::IsWindowHovered() && Rect{vec2(0), vec2(1)}.contains(uv))
            pixel =
                glm::min(glm::ivec2(vec2(uv.x, 1 - uv.y) * vec2(pictures.yours->size())), pictures.yours->size() - 1);
    }
    if (pixel) pixel = glm::min(*pixel, pictures.yours->size() - 1);
    const std::array textures{pictures.yours, pictures.wanted, pictures.third};
    for (int i = 0; i < 3; ++i) {
        picture_tile(cell(i), textures.at(i), titles.at(i),
                     i == 0 && !exercise.error.empty() ? colors::error : colors::text);
        if (!pixel) continue;
        const Painter painter(cell(i));
        const vec2 uv = (vec2(*pixel) + 0.5F) / vec2(pictures.yours->size());
        painter.ring(cell(i).fitted(pictures.yours->size()).at({uv.x, 1 - uv.y}), px(6), colors::text, 1.5);
        const std::string values = i == 0                  ? values_text(verdict.outputs[trial], *pixel)
                                   : i == 1                ? values_text(exercise.wanted_values(), *pixel)
                                   : verdict.debug.empty() ? fmt::format("pixel {}, {}", pixel->x, pixel->y)
                                                           : values_text(verdict.debug[trial], *pixel);
        painter.plate(values, cell(i).max - px(5), {1, 1});
    }
    if (!ui.editor.notice.empty())
        Painter(area).plate(ui.editor.notice, area.at({0.5, 1}), {0.5, 1}, colors::text, Face::regular,
                            area.size().x - px(20));
}

}  // namespace doflab::editor
