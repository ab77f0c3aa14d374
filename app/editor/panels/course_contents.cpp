#include <algorithm>

#include "course/glossary.hpp"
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

void progress_line(Ui& ui) {
    const auto done =
        std::ranges::count_if(course(), [&](const CourseEntry& entry) { return is_done(ui.editor, entry); });
    const bool begun = !ui.editor.session.memory.course_place.empty();
    if (toggle(begun ? "Continue" : "Start the course", true)) ui.after_drawing = [&ui] { enter_course(ui); };
    ImGui::SameLine();
    ImGui::TextDisabled("%d of %zu done", static_cast<int>(done), course().size());
}

void chapters(Ui& ui) {
    const std::string& place = ui.editor.session.memory.course_place;
    std::string chapter;
    int number = 0;
    for (const CourseEntry& entry : course()) {
        if (std::exchange(chapter, entry.chapter) != entry.chapter) section(fmt::format("{}. {}", ++number, chapter));
        ImGui::PushID(entry.key().c_str());
        if (row(title_of(ui.editor, entry), is_done(ui.editor, entry), entry.key() == place,
                entry.is_exercise() ? px(18) : 0)) {
            ui.after_drawing = [&ui, &entry] {
                open_entry(ui.editor, entry);
                show_lesson(ui);
            };
        }
        ImGui::PopID();
    }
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
    progress_line(ui);
    ImGui::BeginChild("contents");
    if (!own_.empty()) section("Your own lessons");
    for (const auto& lesson : own_) {
        ImGui::PushID(to_text(lesson.first).c_str());
        if (ImGui::Selectable(label(lesson.second).c_str())) {
            ui.after_drawing = [&ui, file = lesson.first] {
                open_lesson(ui.editor, file);
                show_lesson(ui);
            };
        }
        ImGui::PopID();
    }
    chapters(ui);
    ImGui::Spacing();
    if (fold("Glossary")) {
        for (const Term& term : glossary()) {
            paragraph(term.name, Face::bold);
            paragraph(term.meaning, Face::small, colors::dim);
        }
    }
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
