#include "editor/model/course.hpp"

#include <algorithm>
#include <limits>

#include "course/lessons.hpp"
#include "editor/model/exercises.hpp"

namespace doflab::editor {

void open_lesson(Editor& editor, const Path& file, std::size_t step) {
    Lesson lesson = load_lesson(file, editor.catalog);
    if (editor.adjust_step) {
        for (LessonStep& each : lesson.steps) editor.adjust_step(each.document);
    }
    step = std::min(step, lesson.steps.size() - 1);
    editor.lesson = std::move(lesson);
    editor.lesson_step = step;
    go_to_step(editor, step);
}

void go_to_step(Editor& editor, std::size_t step) {
    if (!editor.lesson || step >= editor.lesson->steps.size()) return;
    // A link to the end, or going back to it from the next lesson, finishes nothing.
    const bool finishes = step + 1 == editor.lesson->steps.size() && (step == 0 || step > editor.lesson_step);
    close_exercise(editor);
    editor.lesson_step = step;
    editor.picking = Editor::Picking::nothing;
    editor.notice.clear();
    editor.session.replace(editor.lesson->steps[step].document);
    editor.settings().contains(key::move::time) ? editor.player.stop() : editor.player.play(editor.settings());
    const CourseEntry* entry = present_entry(editor);
    if (entry == nullptr) return;
    Memory& memory = editor.session.memory;
    memory.course_place = entry->key();
    memory.course_step = step;
    if (finishes) memory.lessons_done.insert(entry->name);
}

void visit(Editor& editor, const std::function<void()>& opening) {
    Memory& memory = editor.session.memory;
    const Memory before = memory;
    opening();
    memory.lessons_done = before.lessons_done;
    if (before.course_place.empty()) return;
    memory.course_place = before.course_place;
    memory.course_step = before.course_step;
}

std::string title_of(const Editor& /*editor*/, const CourseEntry& entry) {
    const auto listed = std::ranges::find(listed_exercises(), entry.name, &ListedExercise::id);
    return entry.is_exercise() && listed != listed_exercises().end() ? "Exercise: " + listed->title : entry.title;
}

bool is_done(const Editor& editor, const CourseEntry& entry) {
    return entry.is_exercise() ? is_passed(editor, entry.name)
                               : editor.session.memory.lessons_done.contains(entry.name);
}

const CourseEntry* present_entry(const Editor& editor) {
    if (const std::string id = open_exercise_id(editor); !id.empty()) return find_exercise_in_course(id);
    return editor.lesson ? find_lesson_in_course(editor.lesson->file) : nullptr;
}

void open_entry(Editor& editor, const CourseEntry& entry) {
    entry.is_exercise() ? open_exercise(editor, entry.name) : open_lesson(editor, entry.lesson);
}

void continue_course(Editor& editor) {
    const Memory& memory = editor.session.memory;
    const auto left = std::ranges::find(course(), memory.course_place, &CourseEntry::key);
    if (left == course().end()) return open_entry(editor, course().front());
    left->is_exercise() ? open_entry(editor, *left) : open_lesson(editor, left->lesson, memory.course_step);
}

const CourseEntry* neighbour(const Editor& editor, int way, bool lessons_only) {
    const CourseEntry* entry = entry_beside(present_entry(editor), way);
    while (lessons_only && entry != nullptr && entry->is_exercise()) entry = entry_beside(entry, way);
    return entry;
}

void turn_page(Editor& editor, int way, bool lessons_only) {
    if (editor.lesson && open_exercise_id(editor).empty() && editor.lesson_step + way < editor.lesson->steps.size())
        return go_to_step(editor, editor.lesson_step + way);
    const CourseEntry* entry = neighbour(editor, way, lessons_only);
    if (entry == nullptr) return;
    if (way > 0 || entry->is_exercise()) return open_entry(editor, *entry);
    open_lesson(editor, entry->lesson, std::numeric_limits<std::size_t>::max());
}

void start_comparing(Editor& editor) {
    close_exercise(editor);
    if (editor.lesson) editor.session.replace(first_document(editor.catalog));
    editor.lesson.reset();
    std::vector<Pane>& panes = editor.session.document.panes;
    panes[0] = {editor.catalog.bundled_id("mobile_mask")};
    panes[1] = {editor.catalog.bundled_id("layered")};
    editor.settings().set(key::view::layout, "wipe");
    editor.settings().erase(key::view::pane);
    if (editor.has_geometry()) editor.settings().set(key::view::panel, "scores");
    editor.notify(editor.has_geometry() ? "Click a row of the table, or press 1 to 9, to change the left half."
                                        : "Press 1 to 9, or ↑ and ↓, to change the left half.");
}

}  // namespace doflab::editor
