#pragma once

#include "editor/model/editor.hpp"

namespace doflab::editor {

/// By its folder, or its id, of which the course's comes first. It goes on from the answer that was last typed.
void open_exercise(Editor& editor, const std::string& name);
void close_exercise(Editor& editor);
/// The open one's id; or "".
std::string open_exercise_id(const Editor& editor);

struct ListedExercise {
    std::string id;
    std::string title;
};
/// Those of a lecturer's course; or else doflab's own from the easiest on. Then the user's, which are read once.
std::vector<ListedExercise> listed_exercises(const Editor& editor);

/// Whether an answer to it has ever passed.
bool is_passed(const Editor& editor, const std::string& id);
/// Of the open one.
void note_passed(Editor& editor);

/// Saves the open exercise's answer as it stands. Then it throws if that does not run.
void hand_in(Editor& editor, const Path& file);
/// Makes a shader the answer to the exercise that it is named for, or else to the open one. The earlier answer is kept.
void open_answer(Editor& editor, const Path& file);

}  // namespace doflab::editor
