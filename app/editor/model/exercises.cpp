#include "editor/model/exercises.hpp"

#include "base/names.hpp"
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
    return std::filesystem::exists(answer_path(editor, id + ".passed"), ignored);
}

void note_passed(Editor& editor, const std::string& id) {
    if (!is_passed(editor, id)) write_file(answer_path(editor, id + ".passed"), "");
}

void hand_in(Editor& editor, const Path& file) {
    const Practice& practice = *editor.workshop->practice;
    write_file(file, editor.workshop->drafts.open(practice.answer_file, practice.exercise.starter).text.text());
    editor.notify(saved_notice(file) + "\nGive that file to your lecturer.");
}

}  // namespace doflab::editor
