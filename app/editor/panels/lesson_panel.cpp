#include "editor/model/actions.hpp"
#include "editor/panels/panels.hpp"
#include "lab/lessons.hpp"
#include "lab/move.hpp"
#include "lab/panes.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {
namespace {

/// One that opens the course is listed first, and keeps its number.
void list_lesson(const Path& file, std::vector<std::pair<Path, std::string>>& titles) {
    std::string title = to_text(file.filename());
    bool opens = false;
    try {
        const TomlNode root = read_toml(file);
        title = root.text("title", to_text(file.stem()));
        opens = root.flag("opens");
    } catch (const Error&) {
        opens = false;  // opening it tells why
    }
    titles.emplace(opens ? titles.begin() : titles.end(), file,
                   opens ? "Start here: " + title : fmt::format("{}. {}", titles.size() + 1, title));
}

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
    const Path folder = platform::user_data_folder() / "lessons";
    Path copy = folder / to_path("my_" + to_text(original.filename()));
    for (int n = 2; std::filesystem::exists(copy); ++n)
        copy = folder / to_path(fmt::format("my_{}_{}", n, to_text(original.filename())));
    write_file(copy, read_file(original));
    editor.notify(fmt::format("Copied to {}\nEdit it, then open it from the Lessons menu.", to_text(copy)));
}

void navigation(Editor& editor, std::size_t steps) {
    const std::size_t step = editor.lesson_step;
    ImGui::BeginDisabled(step == 0);
    if (ImGui::Button("‹ Back", {px(72), 0})) editor.attempt([&] { go_to_step(editor, step - 1); });
    tooltip("Page Up");
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::BeginDisabled(step + 1 == steps);
    if (toggle("Next ›", step + 1 < steps, px(72))) editor.attempt([&] { go_to_step(editor, step + 1); });
    tooltip("Page Down");
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::TextDisabled("%zu of %zu", step + 1, steps);
    for (const auto& [title, way] : {std::pair("A−", -1), {"A+", 1}}) {
        ImGui::SameLine();
        if (ImGui::Button(title)) editor.session.memory.zoom_text(way);
        tooltip("The size of all text, for a projector");
    }
}

}  // namespace

void LessonList::draw(Ui& ui) {
    // Listed anew each time that the list comes into view, so that a teacher's new file shows up.
    if (std::exchange(listed_at_frame_, ImGui::GetFrameCount()) < ImGui::GetFrameCount() - 1) {
        titles_.clear();
        for (const Path& file : lesson_files()) list_lesson(file, titles_);
    }
    for (const auto& entry : titles_) {
        if (!ImGui::MenuItem(label(entry.second).c_str())) continue;
        ui.editor.attempt([&] { open_lesson(ui.editor, entry.first); });
        ui.tab = SideTab::lesson;
        ui.sidebar_hidden = false;
    }
}

void LessonPanel::draw(Ui& ui) {
    Editor& editor = ui.editor;
    if (!editor.lesson) {
        paragraph("Each step of a lesson sets the view, says what to look for, and invites you to try one thing.",
                  Face::regular, colors::dim);
        ImGui::Spacing();
        return lessons_.draw(ui);
    }
    navigation(editor, editor.lesson->steps.size());
    const LessonStep& step = editor.lesson->steps[editor.lesson_step];
    ImGui::PushID(static_cast<int>(editor.lesson_step));
    ImGui::BeginChild("step");
    paragraph(editor.lesson->title, Face::small, colors::dim);
    paragraph(step.title, Face::lesson_heading);
    paragraph(step.text, Face::lesson);
    ImGui::Spacing();
    if (!step.invitation.empty()) paragraph("Try: " + step.invitation, Face::lesson, colors::accent);
    if (editor.bench) {
        if (has_move(editor.settings())) play_row(editor);
        for (const std::string& key : step.controls) invited_control(ui, key);
    }
    ImGui::Dummy({0, px(6)});
    if (ImGui::SmallButton("Copy to edit")) editor.attempt([&] { copy_lesson(editor, editor.lesson->file); });
    tooltip("Copies this lesson's file to your own folder.");
    ImGui::SameLine();
    const bool close = ImGui::SmallButton("Close lesson");
    ImGui::EndChild();
    ImGui::PopID();
    if (close) editor.lesson.reset();
}

}  // namespace doflab::editor
