#include "editor/model/exercises.hpp"

#include "base/names.hpp"
#include "base/text.hpp"
#include "course/answer_names.hpp"
#include "course/course.hpp"
#include "editor/model/workshop.hpp"
#include "settings/toml_table.hpp"

namespace doflab::editor {
namespace {

Path answer_path(const Editor& editor, const std::string& name) {
    return editor.workshop->own_folder / "answers" / to_path(name);
}

}  // namespace

void open_exercise(Editor& editor, const std::string& name) {
    Workshop& workshop = *editor.workshop;
    Exercise exercise = read_exercise(exercise_folder(name));
    const Path file = answer_path(editor, exercise.answer_name());
    close_exercise(editor);
    editor.player.stop();
    if (const CourseEntry* entry = find_exercise_in_course(exercise.id))
        editor.session.memory.course_place = entry->key();
    Practice& practice = *(workshop.practice = std::make_unique<Practice>(std::move(exercise), file));
    const Draft& draft = workshop.drafts.open(file, practice.exercise.starter);
    if (workshop.watchdog.blamed().contains(file)) {
        practice.error =
            "doflab hung or crashed while this answer was running, so it is paused. Change it, or press Ctrl+Enter to "
            "run it as it is.";
    } else {
        practice.check(draft.text.text());
    }
}

void close_exercise(Editor& editor) {
    if (const auto practice = std::move(editor.workshop->practice))
        editor.workshop->drafts.save(editor.workshop->drafts.open(practice->answer_file, practice->exercise.starter));
}

std::string open_exercise_id(const Editor& editor) {
    return editor.workshop->practice ? editor.workshop->practice->exercise.id : "";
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
    return editor.workshop->ticks_to_write.contains(tick) || std::filesystem::exists(tick, ignored);
}

void note_passed(Editor& editor, const std::string& id) {
    if (is_passed(editor, id)) return;
    editor.workshop->ticks_to_write.insert(answer_path(editor, id + ".passed"));
    editor.keep_safe();
}

void hand_in(Editor& editor, const Path& file) {
    Workshop& workshop = *editor.workshop;
    Practice& practice = *workshop.practice;
    write_file(file, workshop.drafts.open(practice.answer_file, practice.exercise.starter).text.text());
    // The last verdict may be of an earlier text. An answer that is paused after a crash is not run unasked.
    if (!workshop.watchdog.blamed().contains(practice.answer_file)) workshop.run_now();
    while (practice.step()) {
    }
    if (!practice.error.empty())
        fail("{}, but it does not run, so it would get no marks. Mend it, and hand it in again.\n\n{}",
             saved_notice(file), practice.error);
    if (practice.passed()) note_passed(editor, practice.exercise.id);
    const std::vector<Finding>& checks = practice.verdict().checks;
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
    const Practice& practice = *editor.workshop->practice;
    Drafts& drafts = editor.workshop->drafts;
    Draft& draft = drafts.open(practice.answer_file, practice.exercise.starter);
    const std::string earlier = draft.text.text();
    draft.text.set_text(text);
    if (earlier != text && earlier != practice.exercise.starter) draft.others.push_back(earlier);
    editor.workshop->run_soon();
    editor.notify(fmt::format("Your answer is now that of {}.", to_text(file.filename())));
}

}  // namespace doflab::editor
