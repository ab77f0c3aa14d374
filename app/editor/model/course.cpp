#include "editor/model/course.hpp"

#include <algorithm>
#include <limits>

#include "base/names.hpp"
#include "course/lessons.hpp"
#include "editor/model/exercises.hpp"
#include "platform/platform.hpp"
#include "view/move.hpp"

namespace doflab::editor {

namespace {

/// Past the lesson's size if there is none that way.
std::size_t next_step(const Editor& editor, int way) {
    const std::vector<LessonStep>& steps = editor.lesson()->steps;
    std::size_t step = editor.lesson_step() + way;
    while (step < steps.size() && steps[step].teaches_c && editor.session.memory.knows_c) step += way;
    return step;
}

void open_step(Editor& editor, const std::shared_ptr<const Lesson>& lesson, std::size_t step, bool comes_from_earlier) {
    editor.open(lesson->steps[step].document, {.lesson = lesson, .lesson_step = step});
    editor.notice.clear();
    if (has_move(editor.settings()) && !editor.settings().contains(key::move::time))
        editor.player.play(editor.settings());
    Memory& memory = editor.session.memory;
    // A link to the end, or going back to it from the next lesson, finishes nothing.
    const bool is_last = next_step(editor, 1) >= lesson->steps.size();
    if (is_last && (step == 0 || comes_from_earlier))
        memory.lessons_done.insert(progress_name(lesson->file, *editor.course));
    if (const CourseEntry* entry = present_entry(editor)) {
        memory.course_place = entry->key();
        memory.course_step = step;
    }
}

void use_course(Editor& editor, std::shared_ptr<const Course> course) {
    editor.catalog.set_course_place(course->techniques_folder());
    editor.course = std::move(course);
}

}  // namespace

void take_course(Editor& editor, const Path& source) {
    std::shared_ptr<const Course> course = source.empty() ? bundled_course() : open_course(source);
    Memory& memory = editor.session.memory;
    if (course->id != editor.course->id) {
        close_exercise(editor);
        memory.course_place.clear();
    }
    // A zip among the downloads may soon be deleted, and a browser keeps nothing that it has unpacked.
    memory.course = course->is_bundled() ? Path() : platform::in_browser() ? course->source : course->folder;
    if (!course->is_bundled()) memory.add_recent(memory.course);
    use_course(editor, std::move(course));
    editor.techniques_changed();
}

void resume_course(Editor& editor) {
    const Path& source = editor.session.memory.course;
    try {
        use_course(editor, source.empty() ? bundled_course() : open_course(source));
    } catch (const Error& error) {
        editor.notify(
            fmt::format("Your last course cannot be opened, so this is doflab's own. {}", as_sentence(error.what())));
        editor.session.memory.course.clear();
    }
}

Lesson read_lesson_in_course(Editor& editor, const Path& file) {
    if (const Path folder = is_bundled_lesson(file) ? Path() : course_around(file);
        !folder.empty() && !(editor.course->owns(file) && editor.course->is_unpacked()))
        take_course(editor, folder);  // anew, since its author may have changed it
    return load_lesson(lesson_file(to_text(file), *editor.course), editor.catalog, *editor.course);
}

void open_lesson(Editor& editor, Lesson lesson, std::size_t step) {
    step = std::min(step, lesson.steps.size() - 1);
    open_step(editor, std::make_shared<Lesson>(std::move(lesson)), step, false);
}

void open_lesson(Editor& editor, const Path& file, std::size_t step) {
    editor.read_when_possible(
        [&editor, file, step] { open_lesson(editor, read_lesson_in_course(editor, file), step); });
}

void go_to_step(Editor& editor, std::size_t step) {
    const std::shared_ptr<const Lesson> lesson = editor.session.origin().lesson;
    if (lesson && step < lesson->steps.size()) open_step(editor, lesson, step, step > editor.lesson_step());
}

void visit(Editor& editor, const std::function<void()>& opening) {
    Memory& memory = editor.session.memory;
    const Memory before = memory;
    const std::string course_before = editor.course->id;
    opening();
    memory.lessons_done = before.lessons_done;
    if (before.course_place.empty() || editor.course->id != course_before) return;
    memory.course_place = before.course_place;
    memory.course_step = before.course_step;
}

std::string title_of(const CourseEntry& entry) {
    return (entry.is_exercise() ? "Exercise: " : "") + entry.title;
}

bool is_done(const Editor& editor, const Path& lesson) {
    return editor.session.memory.lessons_done.contains(progress_name(lesson, *editor.course));
}

bool is_done(const Editor& editor, const CourseEntry& entry) {
    return entry.is_exercise() ? is_passed(editor, entry.name) : is_done(editor, entry.lesson);
}

const CourseEntry* present_entry(const Editor& editor) {
    if (const std::string id = open_exercise_id(editor); !id.empty()) return editor.course->find_exercise(id);
    return editor.lesson() ? editor.course->find_lesson(editor.lesson()->file) : nullptr;
}

void open_entry(Editor& editor, const CourseEntry& entry) {
    entry.is_exercise() ? open_exercise(editor, entry.name) : open_lesson(editor, entry.lesson);
}

void continue_course(Editor& editor) {
    const Memory& memory = editor.session.memory;
    const std::shared_ptr<const Course> course = editor.course;
    const std::vector<CourseEntry>& entries = course->entries;
    if (const auto left = std::ranges::find(entries, memory.course_place, &CourseEntry::key); left != entries.end())
        return left->is_exercise() ? open_entry(editor, *left) : open_lesson(editor, left->lesson, memory.course_step);
    const auto undone =
        std::ranges::find_if(entries, [&](const CourseEntry& entry) { return !is_done(editor, entry); });
    open_entry(editor, undone != entries.end() ? *undone : entries.front());
}

bool is_at_lesson_end(const Editor& editor) {
    return next_step(editor, 1) >= editor.lesson()->steps.size();
}

const CourseEntry* neighbour(const Editor& editor, int way, bool lessons_only) {
    const CourseEntry* entry = editor.course->beside(present_entry(editor), way);
    while (lessons_only && entry != nullptr && entry->is_exercise()) entry = editor.course->beside(entry, way);
    return entry;
}

void turn_page(Editor& editor, int way, bool lessons_only) {
    if (editor.lesson() && open_exercise_id(editor).empty() && next_step(editor, way) < editor.lesson()->steps.size())
        return go_to_step(editor, next_step(editor, way));
    // A link to a lesson of one step has ticked nothing, and there is no later step that would.
    if (way > 0 && editor.lesson() && !editor.exercise && editor.lesson()->steps.size() == 1) go_to_step(editor, 0);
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
