#include <array>

#include "course/differences.hpp"
#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/user_code.hpp"
#include "editor/panels/code_pane.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/prose.hpp"
#include "metrics/error_pictures.hpp"
#include "techniques/pass_text.hpp"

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
        const bool chosen = exercise.shown_check() == i;
        ImGui::PushID(static_cast<int>(i));
        const Rect row = remaining_area();
        if (ImGui::Selectable("##check", chosen)) exercise.show_check(chosen ? std::nullopt : std::optional(i));
        tooltip("Click to see this check's pictures, and again for the scene.");
        const float height = ImGui::GetTextLineHeight();
        const ImU32 color = !exercise.error.empty() ? colors::dim : check.ok ? colors::sharp : colors::error;
        draw_outcome(row.min + height / 2, check.ok, color);
        const ExerciseCheck& defined = exercise.definition.checks[i];
        Painter(row).text(defined.title(), row.min + vec2(height + px(6), 0), {0, 0}, color, Face::regular);
        if (defined.kind == ExerciseCheck::Kind::psnr || defined.kind == ExerciseCheck::Kind::reads)
            prose(check.message, Face::small, colors::dim);
        ImGui::PopID();
    }
}

void slider_rows(OpenExercise& exercise) {
    const std::vector<Parameter>& parameters = exercise.definition.technique.parameters;
    if (parameters.empty() || exercise.look().values.empty()) return;
    section("Try other values");
    for (const Parameter& parameter : parameters) {
        if (parameter.file != Parameter::File::none) continue;
        Declaration declaration = parameter.declaration;
        declaration.label = "u_" + parameter.name;
        const Settings values = exercise.look().values.with(exercise.tried);
        control(declaration, values.at(declaration.key), exercise.tried);
    }
}

void exercise_words(Ui& ui, const std::string& text, ImU32 color) {
    lecturers_text(ui, read_markdown(text, ui.editor.course->glossary),
                   {.color = color, .folder = ui.editor.exercise->definition.folder});
}

void hint_rows(Ui& ui) {
    OpenExercise& exercise = *ui.editor.exercise;
    const std::vector<std::string>& hints = exercise.definition.hints;
    for (std::size_t i = 0; i < exercise.hints_shown; ++i)
        exercise_words(ui, fmt::format("Hint {}: {}", i + 1, hints[i]), colors::accent);
    if (exercise.hints_shown < hints.size() && !exercise.passed() &&
        ImGui::Button(exercise.hints_shown == 0 ? "Show a hint" : "Another hint")) {
        ++exercise.hints_shown;
        ImGui::SetScrollY(ImGui::GetScrollY() + px(80));
    }
}

/// Where the picture lies in its cell. A click or a drag chooses its pixel.
Rect picture_in(const Rect& cell, const char* id, glm::ivec2 size, Inspector& inspector) {
    const Rect frame = cell.fitted(size);
    ImGui::SetCursorScreenPos(im(frame.min));
    ImGui::InvisibleButton(id, im(glm::max(frame.size(), 1.0F)));
    const vec2 share = glm::clamp((from_im(ImGui::GetIO().MousePos) - frame.min) / frame.size(), 0.0F, 1.0F);
    if (ImGui::IsItemActive()) inspector.chosen_uv = vec2(share.x, 1 - share.y);
    if (ImGui::IsItemHovered()) inspector.pointed_uv = vec2(share.x, 1 - share.y);
    return frame;
}

void draw_pixel_value(const Rect& cell, const Image& image, const Inspector& inspector) {
    if (!inspector.chosen_uv) return;
    const glm::ivec2 size(image.width, image.height);
    const glm::ivec2 pixel(inspector.pointed_uv.value_or(*inspector.chosen_uv) * vec2(size));
    Painter(cell).plate(values_text(image, glm::min(pixel, size - 1)), cell.at({0, 1}) + vec2(px(5), -px(5)), {0, 1},
                        colors::text, Face::regular);
}

}  // namespace

void exercise_items(Ui& ui) {
    for (const ListedExercise& listed : listed_exercises(ui.editor)) {
        ImGui::PushID(listed.id.c_str());
        if (ImGui::MenuItem(label(listed.title).c_str(), is_passed(ui.editor, listed.id) ? "passed" : ""))
            ui.after_drawing = [&ui, id = listed.id] { open_exercise(ui.editor, id); };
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
    exercise_words(ui, exercise.definition.task, colors::text);
    section(exercise.is_checking() ? "Checking…" : exercise.passed() ? "All checks pass" : "Checks");
    check_rows(exercise);
    ImGui::Spacing();
    hint_rows(ui);
    slider_rows(exercise);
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
    const bool upright = is_upright(area.size());
    const float left = upright ? 0 : std::round(std::min(lesson_px(330), 0.3F * area.size().x));
    const float middle =
        area.min.y + px(30) + std::round(std::min((area.max.x - left) / 2 * 9 / 16, 0.4F * area.size().y));
    const Rect side = upright ? Rect{{0, middle}, {area.max.x, std::round(0.5F * (middle + area.max.y))}}
                              : Rect{area.min, {left - 1, area.max.y}};
    ui.swiped_area = {side.min + vec2(0, px(34)), side.max};
    panel(
        ui, "pictures", {{left, area.min.y}, {area.max.x, middle}}, vec2(0), [&] { draw_pictures(ui); }, unscrolled);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::panel);
    panel(
        ui, "way", {side.min, {side.max.x, ui.swiped_area.min.y}}, {px(12), px(6)}, [&] { draw_way(ui); }, unscrolled);
    panel(
        ui, "task", ui.swiped_area, {0, px(4)}, [&] { draw_task(ui); }, unscrolled);
    panel(
        ui, "answer", {{left, upright ? side.max.y : middle}, area.max}, vec2(px(6)), [&] { draw_code(ui); },
        unscrolled);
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
        return given_names(exercise.definition.technique, exercise.definition.answer_pass(exercise.shown_trial()),
                           included);
    };
    const Verdict& verdict = exercise.verdict();
    const auto check = exercise.shown_check();
    const Finding* failure = check && !verdict.checks[*check].ok ? &verdict.checks[*check] : verdict.first_failure();
    const bool is_untouched = answer_draft(editor).text.text() == exercise.definition.starter && !check;
    const Technique& technique = exercise.definition.technique;
    pane_.draw(ui, {.file = answer_draft(editor).file,
                    .shader = exercise.shader_file(),
                    .editable = [&]() -> Draft& { return answer_draft(editor); },
                    .given_names = names,
                    .convert =
                        [&](const std::string& text) {
                            return conversion_for(technique, exercise.definition.answer_pass(), text);
                        },
                    .error = exercise.error,
                    .warning = is_untouched         ? ""
                               : failure != nullptr ? failure->message
                                                    : verdict.doubts,
                    .all_well = exercise.passed() ? "Play with it, or go on."
                                                  : "Type in the code below. Beside each line is what it works out for "
                                                    "the marked pixel. Point at a variable to see it as a picture.",
                    .is_answer = true,
                    .has_passed = exercise.passed()});
}

void ExerciseScreen::draw_pictures(Ui& ui) {
    OpenExercise& exercise = *ui.editor.exercise;
    Inspector& inspector = ui.editor.inspector;
    const OpenExercise::Pictures& pictures = exercise.pictures();
    const Examiner::Look& look = exercise.look();
    const Rect area = remaining_area();
    const float middle = std::round(area.center().x);
    const Rect left{{area.min.x, area.min.y + px(30)}, {middle - 1, area.max.y}};
    const Rect right{{middle + 1, left.min.y}, area.max};

    const auto check = exercise.shown_check();
    Painter({area.min, left.at({1, 0})})
        .text(!exercise.error.empty() ? "Yours, before the error"
              : check                 ? "Yours, in the check: " + exercise.definition.checks[*check].title()
                                      : "Yours",
              area.min + vec2(px(8), px(15)), {0, 0.5}, exercise.error.empty() ? colors::text : colors::error,
              Face::bold);
    ImGui::SetCursorScreenPos({right.min.x, area.min.y + px(3)});
    if (tab("Wanted", !shows_difference_)) shows_difference_ = false;
    ImGui::SameLine();
    if (tab("Difference", shows_difference_)) shows_difference_ = true;
    if (check) {
        ImGui::SameLine();
        if (ImGui::Button("Show the scene")) exercise.show_check(std::nullopt);
    }
    if (pictures.yours) {
        const glm::ivec2 size(look.yours.width, look.yours.height);
        const Rect yours = picture_in(left, "yours", size, inspector);
        const Rect other = picture_in(right, "other", size, inspector);
        Painter(left).picture(pictures.yours, yours);
        if (exercise.passed()) Painter(left).outline(yours.inset(px(1)), colors::sharp, 3);
        draw_pixel_value(left, look.yours, inspector);
        draw_inspected_pixel(inspector, yours, left);
        const Painter painter(right);
        if (draw_watched(inspector, other, right)) {
            // It stands in for what is wanted.
        } else if (!look.wanted) {
            painter.text("What is wanted is known only for the checks' own values.", right.center(), vec2(0.5F),
                         colors::dim, Face::regular, right.size().x - px(40));
        } else if (shows_difference_) {
            painter.picture(pictures.difference, other);
            const float most = difference_range * look.range;
            draw_scale(painter, right.max - px(6), {1, 1}, fmt::format("{:.2g} too low", most),
                       fmt::format("{:.2g} too high", most),
                       [](float share) { return difference_color(2 * share - 1); });
        } else {
            painter.picture(pictures.wanted, other);
            draw_pixel_value(right, *look.wanted, inspector);
        }
        draw_inspected_pixel(inspector, other, right);
    }
    if (!ui.editor.notice.empty())
        Painter(area).plate(ui.editor.notice, area.at({0.5, 1}), {0.5, 1}, colors::text, Face::regular,
                            area.size().x - px(20));
}

}  // namespace doflab::editor
