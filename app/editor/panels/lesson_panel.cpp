#include "base/names.hpp"
#include "course/lessons.hpp"
#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/prose.hpp"
#include "gl/context.hpp"
#include "pipeline/panes.hpp"
#include "platform/file_manager.hpp"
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
    write_file(copy, replaced(read_file(original), "../pictures/",
                              replaced(to_text(bundled_course()->folder), "\\", "/") + "/pictures/"));
    if (platform::in_browser()) return editor.notify(saved_notice(copy) + "\nEdit it, then drop it on this page.");
    editor.notify(fmt::format("Copied to {}\nEdit it, then open it from the course's contents.", to_text(copy)));
}

void navigation(Ui& ui, std::size_t steps) {
    Editor& editor = ui.editor;
    const std::size_t step = editor.lesson_step();
    const bool can_go_on = !is_at_lesson_end(editor) || neighbour(editor, 1, false) != nullptr;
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
        if (toggle("Next: " + title_of(*next), true, -1)) ui.after_drawing = [&editor] { turn_page(editor, 1); };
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
    tooltip(std::string("As slides on the full screen, for a lecture hall.") + (platform::in_browser() ? "" : " F5"));
    ImGui::SameLine();
    if (!editor.course->owns(file)) {  // or it would need the rest of its course
        if (ImGui::SmallButton("Copy to edit")) editor.attempt([&] { copy_lesson(editor, file); });
        tooltip("Copies this lesson's file to your own folder.");
        ImGui::SameLine();
    }
    if (ImGui::SmallButton("Close lesson")) ui.after_drawing = [&editor] { editor.session.close_lesson(); };
    ImGui::PopStyleColor();
}

void follow_link(Ui& ui, const std::string& link) {
    if (!is_web_address(link)) return open_lesson(ui.editor, lesson_file(link, *ui.editor.course));
    if (platform::show_web_page(link)) return;
    ImGui::SetClipboardText(link.c_str());
    ui.editor.notify("There is no browser to open. The address is on the clipboard.");
}

/// For a student who has come straight to this lesson.
void lessons_to_build_on(Ui& ui, const Lesson& lesson) {
    const Course& course = *ui.editor.course;
    TextBlock line;
    for (const std::string& name : lesson.builds_on) {
        const Path file = course.lesson_named(name);
        if (file.empty() || is_done(ui.editor, file)) continue;
        const CourseEntry* entry = course.find_lesson(file);
        if (entry == nullptr) entry = bundled_course()->find_lesson(file);
        line.phrases.push_back(
            {.text = line.phrases.empty() ? "This builds on lessons that you have not done: " : " · "});
        line.phrases.push_back({.text = entry != nullptr ? entry->title : name, .link = name});
    }
    if (!line.phrases.empty()) lecturers_text(ui, {line}, {Face::small, colors::dim});
}

}  // namespace

bool lecturers_text(Ui& ui, const std::vector<TextBlock>& blocks, ProseStyle style) {
    style.illustrations = &ui.illustrations;
    const ProseOutcome outcome = prose(blocks, style);
    if (!outcome.link.empty()) ui.after_drawing = [&ui, link = outcome.link] { follow_link(ui, link); };
    return outcome.awaits_answer;
}

bool shows_still(const Ui& ui) {
    const Editor& editor = ui.editor;
    if (!editor.lesson() || editor.lesson()->steps[editor.lesson_step()].still.empty()) return false;
    for (const std::size_t pane : visible_panes(editor.session.document.settings)) {
        for (const std::string& id : split(editor.session.document.panes[pane].technique, '+')) {
            const auto technique = editor.catalog.find(id);
            if (technique && lack_for(editor, technique->manifest) == gl::no_compute) return true;
        }
    }
    return false;
}

void draw_still(Ui& ui) {
    const Rect area = remaining_area();
    const gl::SharedTexture& texture = ui.illustrations.of(ui.editor.lesson()->steps[ui.editor.lesson_step()].still);
    const Painter painter(area);
    painter.picture(texture, area.fitted(texture->size()));
    painter.plate("A browser has no compute shaders, so this is a picture from the desktop.",
                  area.at({0.5, 1}) - vec2(0, px(6)), {0.5, 1}, colors::dim, Face::small, area.size().x - px(20));
}

void step_words(Ui& ui, const Lesson& lesson, const LessonStep& step) {
    const bool has_slide = ui.lecture.on && !step.slide.empty();
    const std::vector<TextBlock> blocks = read_markdown(has_slide ? step.slide : step.text, *lesson.glossary);
    ProseStyle style{Face::lesson, colors::text, step.explains, lesson.file.parent_path()};
    // The controls would give a prediction away.
    if (lecturers_text(ui, ui.lecture.on && !has_slide ? as_outline(blocks) : blocks, style) || shows_still(ui)) return;
    ImGui::Spacing();
    style.color = colors::accent;
    style.explained.clear();
    if (!step.invitation.empty() && !ui.lecture.on)
        lecturers_text(ui, read_markdown("Try: " + step.invitation, *lesson.glossary), style);
    if (!ui.editor.can_show()) return;
    if (has_move(ui.editor.settings())) play_row(ui.editor);
    for (const std::string& key : step.controls) invited_control(ui, key);
}

void lesson_panel(Ui& ui, const Lesson& lesson) {
    const std::size_t index = ui.editor.lesson_step();
    const LessonStep& step = lesson.steps[index];
    navigation(ui, lesson.steps.size());
    ImGui::BeginChild(fmt::format("{} {}", lesson.title, index).c_str());
    ImGui::Spacing();
    paragraph(lesson.title, Face::small, colors::dim);
    if (index == 0) lessons_to_build_on(ui, lesson);
    paragraph(step.title, Face::lesson_heading);
    if (step.teaches_c) ImGui::Checkbox("I know C: skip steps like this", &ui.editor.session.memory.knows_c);
    step_words(ui, lesson, step);
    if (is_upright(from_im(ImGui::GetIO().DisplaySize))) {
        const Rect rest = remaining_area();
        code_excerpt(ui, step.code, {rest.min, {rest.max.x, rest.min.y + code_excerpt_height(step.code)}});
    }
    if (is_at_lesson_end(ui.editor)) lesson_end(ui);
    lesson_buttons(ui, lesson.file);
    ImGui::EndChild();
}

}  // namespace doflab::editor
