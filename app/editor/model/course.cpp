#include "editor/model/course.hpp"

#include <algorithm>
#include <limits>

#include "course/lessons.hpp"
#include "editor/model/exercises.hpp"
#include "view/move.hpp"

namespace doflab::editor {

namespace {

void open_step(Editor& editor, const std::shared_ptr<const Lesson>& lesson, std::size_t step, bool comes_from_earlier) {
    editor.open(lesson->steps[step].document, {.lesson = lesson, .lesson_step = step});
    editor.notice.clear();
    if (has_move(editor.settings()) && !editor.settings().contains(key::move::time))
        editor.player.play(editor.settings());
    const CourseEntry* entry = present_entry(editor);
    if (entry == nullptr) return;
    Memory& memory = editor.session.memory;
    memory.course_place = entry->key();
    memory.course_step = step;
    // A link to the end, or going back to it from the next lesson, finishes nothing.
    if (step + 1 == lesson->steps.size() && (step == 0 || comes_from_earlier)) memory.lessons_done.insert(entry->name);
}

}  // namespace

void open_lesson(Editor& editor, Lesson lesson, std::size_t step) {
    step = std::min(step, lesson.steps.size() - 1);
    open_step(editor, std::make_shared<Lesson>(std::move(lesson)), step, false);
}

void open_lesson(Editor& editor, const Path& file, std::size_t step) {
    editor.read_when_possible([&editor, file, step] { open_lesson(editor, load_lesson(file, editor.catalog), step); });
}

void go_to_step(Editor& editor, std::size_t step) {
    const std::shared_ptr<const Lesson> lesson = editor.session.origin().lesson;
    if (lesson && step < lesson->steps.size()) open_step(editor, lesson, step, step > editor.lesson_step());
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
    return editor.lesson() ? find_lesson_in_course(editor.lesson()->file) : nullptr;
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
    if (editor.lesson() && open_exercise_id(editor).empty() &&
        editor.lesson_step() + way < editor.lesson()->steps.size())
        return go_to_step(editor, editor.lesson_step() + way);
    const CourseEntry* entry = neighbour(editor, way, lessons_only);
    if (entry == nullptr) return;
    if (way > 0 || entry->is_exercise()) return open_entry(editor, *entry);
    open_lesson(editor, entry->lesson, std::numeric_limits<std::size_t>::max());
}

void start_comparing(Editor& editor) {
    close_exercise(editor);
    // Without depth, no technique does anything.
    if (editor.lesson() || editor.settings().get_or(key::input::depth_in, "") == "none")
        editor.open(first_document(editor.catalog));
    std::vector<Pane>& panes = editor.session.document.panes;
    panes[0] = {editor.catalog.bundled_id("mobile_mask")};
    panes[1] = {editor.catalog.bundled_id("layered")};
    editor.settings().set(key::view::layout, "wipe");
    editor.settings().erase(key::view::pane);
    const bool is_model = editor.settings().contains(key::input::scene);
    if (is_model) editor.settings().set(key::view::panel, "scores");
    editor.notify(is_model ? "Click a row of the table, or press 1 to 9, to change the left half."
                           : "Press 1 to 9, or ↑ and ↓, to change the left half.");
}

}  // namespace doflab::editor
