#include "editor/model/exercises.hpp"

#include "base/names.hpp"
#include "base/text.hpp"
#include "course/answer_names.hpp"
#include "course/course.hpp"
#include "editor/model/running_code.hpp"
#include "settings/toml_table.hpp"

namespace doflab::editor {
namespace {

/// A course's own exercises have a folder to themselves, since two courses may both have an "assignment_1".
Path answer_path(const Editor& editor, const std::string& name, bool is_courses_own) {
    const Path answers = editor.code.own_folder / "answers";
    return (is_courses_own ? answers / to_path(editor.course->id) : answers) / to_path(name);
}

bool has_tick(const Editor& editor, const Path& tick) {
    std::error_code ignored;
    return editor.code.ticks_to_write.contains(tick) || std::filesystem::exists(tick, ignored);
}

struct Installed {
    ListedExercise listed;
    bool is_bundled;
};

const std::vector<Installed>& installed_exercises() {
    static const std::vector<Installed> installed = [] {
        std::vector<Installed> found;
        for (const Path& folder : exercise_folders()) {
            const std::string id = id_of_name(to_text(folder.filename()));
            found.push_back({{id, id}, is_inside(folder, bundled_course()->folder)});
            try {
                found.back().listed.title = read_toml(folder / exercise_name).text("title", id);
            } catch (const Error&) {
                continue;  // opening it says what is wrong
            }
        }
        return found;
    }();
    return installed;
}

}  // namespace

void open_exercise(Editor& editor, const std::string& name) {
    UserCode& code = editor.code;
    const Path courses_own = editor.course->exercise_named(name);
    Exercise definition = read_exercise(editor.course->owns(courses_own) ? courses_own : exercise_folder(name));
    const Path file = answer_path(editor, definition.answer_name(), editor.course->owns(definition.folder));
    close_exercise(editor);
    editor.player.stop();
    if (const CourseEntry* entry = editor.course->find_exercise(definition.id))
        editor.session.memory.course_place = entry->key();
    OpenExercise& exercise = *(editor.exercise = std::make_unique<OpenExercise>(std::move(definition), file));
    const Draft& draft = code.drafts.open(file, exercise.definition.starter);
    if (code.watchdog.blamed().contains(file)) {
        exercise.error =
            "doflab hung or crashed while this answer was running, so it is paused. Change it, or press Ctrl+Enter to "
            "run it as it is.";
    } else {
        exercise.check(draft.text.text());
    }
}

void close_exercise(Editor& editor) {
    editor.inspector = {};
    if (const auto exercise = std::move(editor.exercise))
        editor.code.drafts.save(editor.code.drafts.open(exercise->answer_file, exercise->definition.starter));
}

std::string open_exercise_id(const Editor& editor) {
    return editor.exercise ? editor.exercise->definition.id : "";
}

std::vector<ListedExercise> listed_exercises(const Editor& editor) {
    std::vector<ListedExercise> listed;
    for (const CourseEntry& entry : editor.course->entries) {
        if (entry.is_exercise() && !editor.course->is_bundled()) listed.push_back({entry.name, entry.title});
    }
    for (const Installed& one : installed_exercises()) {
        if ((editor.course->is_bundled() || !one.is_bundled) &&
            std::ranges::count(listed, one.listed.id, &ListedExercise::id) == 0)
            listed.push_back(one.listed);
    }
    return listed;
}

bool is_passed(const Editor& editor, const std::string& id) {
    const CourseEntry* entry = editor.course->find_exercise(id);
    return has_tick(editor,
                    answer_path(editor, id + ".passed", entry != nullptr && editor.course->owns(entry->exercise)));
}

void note_passed(Editor& editor) {
    const Path tick = Path(editor.exercise->answer_file).replace_extension(".passed");
    if (has_tick(editor, tick)) return;
    editor.code.ticks_to_write.insert(tick);
    editor.keep_safe();
}

void hand_in(Editor& editor, const Path& file) {
    UserCode& code = editor.code;
    OpenExercise& exercise = *editor.exercise;
    write_file(file, code.drafts.open(exercise.answer_file, exercise.definition.starter).text.text());
    // The last verdict may be of an earlier text. An answer that is paused after a crash is not run unasked.
    if (!code.watchdog.blamed().contains(exercise.answer_file)) run_typed_code(editor);
    while (exercise.step()) {
    }
    if (!exercise.error.empty())
        fail("{}, but it does not run, so it would get no marks. Mend it, and hand it in again.\n\n{}",
             saved_notice(file), exercise.error);
    if (exercise.passed()) note_passed(editor);
    const std::vector<Finding>& checks = exercise.verdict().checks;
    editor.notify(fmt::format("{}\nIt passes {} of {} checks. Give that file to your lecturer.", saved_notice(file),
                              std::ranges::count(checks, true, &Finding::ok), checks.size()));
}

void open_answer(Editor& editor, const Path& file) {
    std::vector<std::string> ids{open_exercise_id(editor)};
    for (const ListedExercise& listed : listed_exercises(editor)) ids.push_back(listed.id);
    const std::string named = read_name(shader_name(to_text(file.filename())).value().stem, ids).exercise;
    if (named.empty() && ids[0].empty())
        fail(
            "{}: this is a shader. If it is an answer, open its exercise first. For a technique, open its whole folder",
            to_text(file.filename()));
    const std::string text = read_text(file);
    if (!named.empty() && named != ids[0]) open_exercise(editor, named);
    const OpenExercise& exercise = *editor.exercise;
    Drafts& drafts = editor.code.drafts;
    Draft& draft = drafts.open(exercise.answer_file, exercise.definition.starter);
    const std::string earlier = draft.text.text();
    draft.text.set_text(text);
    if (earlier != text && earlier != exercise.definition.starter) draft.others.push_back(earlier);
    editor.code.run_soon();
    editor.notify(fmt::format("Your answer is now that of {}.", to_text(file.filename())));
}

}  // namespace doflab::editor
