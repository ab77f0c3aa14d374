#pragma once

#include "editor/model/editor.hpp"

namespace doflab::editor {

/// By its id or its folder. It goes on from the answer that was last typed.
void open_exercise(Editor& editor, const std::string& name);
void close_exercise(Editor& editor);
/// The open one's id; or "".
std::string open_exercise_id(const Editor& editor);

struct ListedExercise {
    std::string id;
    std::string title;
};
/// doflab's own from the easiest on, then the user's. They are read once.
const std::vector<ListedExercise>& listed_exercises();

/// Whether an answer to it has ever passed.
bool is_passed(const Editor& editor, const std::string& id);
void note_passed(Editor& editor, const std::string& id);

/// Saves the open exercise's answer as it stands. Then it throws if that does not run.
void hand_in(Editor& editor, const Path& file);
/// Makes a shader the answer to the exercise that it is named for, or else to the open one. The earlier answer is kept.
void open_answer(Editor& editor, const Path& file);

}  // namespace doflab::editor
