#include <algorithm>

#include "course/lessons.hpp"
#include "editor/model/course.hpp"
#include "editor/panels/panels.hpp"

namespace doflab::editor {
namespace {

/// A line of the list. A ring before it is filled and ticked once it is done.
bool row(const std::string& title, bool done, bool present, float indent = 0) {
    const Rect area = remaining_area();
    const float left = indent + px(24);
    const float width = std::max(area.size().x - left, px(40));
    const Rect box{area.min, {area.max.x, area.min.y + Painter::text_size(title, Face::regular, width).y + px(2)}};
    const bool pressed = ImGui::Selectable("##row", present, 0, {0, box.size().y});
    const Painter painter(box);
    const vec2 middle = box.min + vec2(indent + px(9), px(9));
    if (done) {
        painter.disc(middle, px(7), colors::sharp);
        painter.line(middle + vec2(-px(4), 0), middle + vec2(-px(1), px(3)), colors::well, 2);
        painter.line(middle + vec2(-px(1), px(3)), middle + vec2(px(3), -px(3)), colors::well, 2);
    } else {
        painter.ring(middle, px(6), colors::dim);
    }
    painter.text(title, box.min + vec2(left, px(1)), {0, 0}, present ? colors::accent : colors::text, Face::regular,
                 width);
    return pressed;
}

void open_and_show(Ui& ui, std::function<void()> opening) {
    ui.after_drawing = [&ui, opening = std::move(opening)] {
        opening();
        show_lesson(ui);
    };
}

void progress_line(Ui& ui) {
    const std::vector<CourseEntry>& entries = ui.editor.course->entries;
    const auto done =
        std::ranges::count_if(entries, [&](const CourseEntry& entry) { return is_done(ui.editor, entry); });
    const bool begun = !ui.editor.session.memory.course_place.empty();
    if (toggle(begun ? "Continue" : "Start the course", true)) ui.after_drawing = [&ui] { enter_course(ui); };
    ImGui::SameLine();
    ImGui::TextDisabled("%d of %zu done", static_cast<int>(done), entries.size());
}

void chapters(Ui& ui) {
    const std::string& place = ui.editor.session.memory.course_place;
    std::string chapter;
    for (const CourseEntry& entry : ui.editor.course->entries) {
        if (std::exchange(chapter, entry.chapter) != entry.chapter) section(chapter);
        ImGui::PushID(entry.key().c_str());
        if (row(title_of(entry), is_done(ui.editor, entry), entry.key() == place, entry.is_exercise() ? px(18) : 0))
            open_and_show(ui, [&ui, entry] { open_entry(ui.editor, entry); });
        ImGui::PopID();
    }
}

void glossary_rows(const Ui& ui, std::string& searched) {
    begin_row("Search", "Looks in the terms and in their meanings.");
    text_field("##search", searched);
    ImGui::BeginChild("terms");
    const Lesson* lesson = ui.editor.lesson();
    const std::vector<const Term*> found =
        (lesson != nullptr && present_entry(ui.editor) == nullptr ? *lesson->glossary : ui.editor.course->glossary)
            .search(searched);
    for (const Term* term : found) {
        paragraph(term->name, Face::bold);
        paragraph(term->meaning, Face::small, colors::dim);
    }
    if (found.empty()) paragraph("No term has those words.", Face::regular, colors::dim);
    ImGui::EndChild();
}

/// One that says `opens = true` comes first.
void add_lesson(std::vector<std::pair<Path, std::string>>& titles, const Path& file) {
    try {
        const TomlNode root = read_toml(file);
        titles.emplace(root.flag("opens") ? titles.begin() : titles.end(), file,
                       root.text("title", to_text(file.stem())));
    } catch (const Error&) {
        titles.emplace_back(file, to_text(file.filename()));  // opening it tells why
    }
}

}  // namespace

void CourseContents::draw(Ui& ui) {
    // Listed anew each time that they come into view, so that a teacher's new file shows up.
    if (std::exchange(listed_at_frame_, ImGui::GetFrameCount()) < ImGui::GetFrameCount() - 1) {
        own_.clear();
        for (const Path& file : own_lessons()) add_lesson(own_, file);
    }
    Editor& editor = ui.editor;
    progress_line(ui);
    if (tab("Contents", !shows_glossary_)) shows_glossary_ = false;
    ImGui::SameLine();
    if (tab("Glossary", shows_glossary_)) shows_glossary_ = true;
    if (shows_glossary_) return glossary_rows(ui, searched_);
    ImGui::BeginChild("contents");
    if (!own_.empty()) section("Your own lessons");
    for (const auto& lesson : own_) {
        ImGui::PushID(to_text(lesson.first).c_str());
        if (row(lesson.second, is_done(editor, lesson.first), false))
            open_and_show(ui, [&editor, file = lesson.first] { open_lesson(editor, file); });
        ImGui::PopID();
    }
    if (!editor.course->is_bundled()) paragraph(editor.course->title, Face::heading);
    chapters(ui);
    ImGui::Dummy({0, px(6)});
    ImGui::Checkbox("I know C: skip what teaches it", &editor.session.memory.knows_c);
    if (!editor.course->is_bundled() && ImGui::Button("Go to doflab's own course"))
        ui.after_drawing = [&editor] { take_course(editor, {}); };
    ImGui::EndChild();
}

void show_lesson(Ui& ui) {
    ui.tab = SideTab::lesson;
    ui.sidebar_hidden = ui.contents_shown = false;
}

void enter_course(Ui& ui) {
    if (present_entry(ui.editor) == nullptr) continue_course(ui.editor);
    show_lesson(ui);
}

}  // namespace doflab::editor
