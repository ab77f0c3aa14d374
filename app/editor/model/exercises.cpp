#include "editor/model/exercises.hpp"

#include "base/names.hpp"
#include "base/text.hpp"
#include "course/answer_names.hpp"
#include "course/course.hpp"
#include "editor/model/running_code.hpp"
#include "settings/toml_table.hpp"

namespace doflab::editor {
namespace {

Path answer_path(const Editor& editor, const std::string& name) {
    return editor.code.own_folder / "answers" / to_path(name);
}

}  // namespace

void open_exercise(Editor& editor, const std::string& name) {
    UserCode& code = editor.code;
    Exercise definition = read_exercise(exercise_folder(name));
    const Path file = answer_path(editor, definition.answer_name());
    close_exercise(editor);
    editor.player.stop();
    if (const CourseEntry* entry = find_exercise_in_course(definition.id))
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
    if (const auto exercise = std::move(editor.exercise))
        editor.code.drafts.save(editor.code.drafts.open(exercise->answer_file, exercise->definition.starter));
}

std::string open_exercise_id(const Editor& editor) {
    return editor.exercise ? editor.exercise->definition.id : "";
}

const std::vector<ListedExercise>& listed_exercises() {
    static const std::vector<ListedExercise> listed = [] {
        std::vector<ListedExercise> found;
        for (const Path& folder : exercise_folders()) {
            ListedExercise& one = found.emplace_back(ListedExercise{id_of_name(to_text(folder.filename()))});
            try {
                one.title = read_toml(folder / exercise_name).text("title", one.id);
            } catch (const Error&) {
                one.title = one.id;  // opening it says what is wrong
            }
        }
        return found;
    }();
    return listed;
}

bool is_passed(const Editor& editor, const std::string& id) {
    std::error_code ignored;
    const Path tick = answer_path(editor, id + ".passed");
    return editor.code.ticks_to_write.contains(tick) || std::filesystem::exists(tick, ignored);
}

void note_passed(Editor& editor, const std::string& id) {
    if (is_passed(editor, id)) return;
    editor.code.ticks_to_write.insert(answer_path(editor, id + ".passed"));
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
    if (exercise.passed()) note_passed(editor, exercise.definition.id);
    const std::vector<Finding>& checks = exercise.verdict().checks;
    editor.notify(fmt::format("{}\nIt passes {} of {} checks. Give that file to your lecturer.", saved_notice(file),
                              std::ranges::count(checks, true, &Finding::ok), checks.size()));
}

void open_answer(Editor& editor, const Path& file) {
    std::vector<std::string> ids{open_exercise_id(editor)};
    for (const ListedExercise& listed : listed_exercises()) ids.push_back(listed.id);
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
