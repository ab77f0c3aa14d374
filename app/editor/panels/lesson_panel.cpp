#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/prose.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "view/move.hpp"

namespace doflab::editor {
namespace {

/// The control of a shared setting, or of a parameter in the first visible pane that has its technique.
void invited_control(Ui& ui, const std::string& key) {
    if (core_schema().find(key) != nullptr) {
        setting_control(ui, key);
        return;
    }
    const auto technique = ui.editor.catalog.find(group_of(key));
    const Parameter* parameter = technique ? technique->manifest.find_parameter(name_of(key)) : nullptr;
    if (parameter == nullptr) return;
    Pane* pane = pane_with(ui.editor.session.document, group_of(key));
    if (pane == nullptr) return;
    if (const std::optional<Scope> scope = scope_of(ui, *pane, technique->manifest))
        parameter_control(ui, *pane, *parameter, *scope);
}

void copy_lesson(Editor& editor, const Path& original) {
    const Path folder = platform::in_browser() ? platform::home_folder() : platform::user_data_folder() / "lessons";
    Path copy = folder / to_path("my_" + to_text(original.filename()));
    for (int n = 2; std::filesystem::exists(copy); ++n)
        copy = folder / to_path(fmt::format("my_{}_{}", n, to_text(original.filename())));
    write_file(copy, read_file(original));
    if (platform::in_browser()) return editor.notify(saved_notice(copy) + "\nEdit it, then drop it on this page.");
    editor.notify(fmt::format("Copied to {}\nEdit it, then open it from the course's contents.", to_text(copy)));
}

void navigation(Ui& ui, std::size_t steps) {
    Editor& editor = ui.editor;
    const std::size_t step = editor.lesson_step();
    const bool can_go_on = step + 1 < steps || neighbour(editor, 1, false) != nullptr;
    ImGui::BeginDisabled(step == 0 && neighbour(editor, -1, false) == nullptr);
    if (ImGui::Button("‹ Back", {px(64), 0})) ui.after_drawing = [&editor] { turn_page(editor, -1); };
    tooltip("Page Up");
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::BeginDisabled(!can_go_on);
    if (toggle("Next ›", can_go_on, px(72))) ui.after_drawing = [&editor] { turn_page(editor, 1); };
    tooltip("Page Down");
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::TextDisabled("%zu of %zu", step + 1, steps);
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(ImGui::GetContentRegionAvail().x - px(80), 0.0F));
    if (ImGui::Button("Contents", {px(80), 0})) ui.contents_shown = true;
    tooltip("All lessons and exercises, and the glossary");
}

/// What follows a lesson's last step.
void lesson_end(Ui& ui) {
    Editor& editor = ui.editor;
    ImGui::Dummy({0, px(6)});
    if (const CourseEntry* next = neighbour(editor, 1, false)) {
        if (toggle("Next: " + title_of(editor, *next), true, -1))
            ui.after_drawing = [&editor] { turn_page(editor, 1); };
    } else if (present_entry(editor) == nullptr) {
        for (const std::string& name : editor.lesson()->exercises) {
            if (toggle("Exercise: " + name, true, -1))
                ui.after_drawing = [&editor, name] { open_exercise(editor, name); };
        }
    }
}

void lesson_buttons(Ui& ui, const Path& file) {
    Editor& editor = ui.editor;
    ImGui::Dummy({0, px(10)});
    ImGui::PushStyleColor(ImGuiCol_Text, colors::dim);
    if (ImGui::SmallButton("Present")) ui.after_drawing = [&ui] { ui.lecture.on = true; };
    tooltip("Full screen, with large text, for a lecture hall. F5");
    ImGui::SameLine();
    if (ImGui::SmallButton("Copy to edit")) editor.attempt([&] { copy_lesson(editor, file); });
    tooltip("Copies this lesson's file to your own folder.");
    ImGui::SameLine();
    if (ImGui::SmallButton("Close lesson")) ui.after_drawing = [&editor] { editor.session.close_lesson(); };
    ImGui::PopStyleColor();
}

}  // namespace

void step_words(Ui& ui, const LessonStep& step) {
    paragraph(step.title, Face::lesson_heading);
    prose(step.text, Face::lesson, colors::text, step.explains);
    ImGui::Spacing();
    if (!step.invitation.empty() && !ui.lecture.on) prose("Try: " + step.invitation, Face::lesson, colors::accent);
    if (!ui.editor.can_show()) return;
    if (has_move(ui.editor.settings())) play_row(ui.editor);
    for (const std::string& key : step.controls) invited_control(ui, key);
}

void lesson_panel(Ui& ui, const Lesson& lesson) {
    const std::size_t step = ui.editor.lesson_step();
    navigation(ui, lesson.steps.size());
    ImGui::BeginChild(fmt::format("{} {}", lesson.title, step).c_str());
    ImGui::Spacing();
    paragraph(lesson.title, Face::small, colors::dim);
    step_words(ui, lesson.steps[step]);
    if (step + 1 == lesson.steps.size()) lesson_end(ui);
    lesson_buttons(ui, lesson.file);
    ImGui::EndChild();
}

}  // namespace doflab::editor
