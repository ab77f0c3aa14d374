#pragma once

#include "editor/model/editor.hpp"

// Makes the picture, or an exercise's checks, follow the typing.
namespace doflab::editor {

/// Those that were running when doflab last hung or crashed.
void pause_blamed_techniques(Editor& editor);
/// Keeps what was typed, and after a pause runs it. Returns whether it is waiting for the pause, or checking.
bool follow_typing(Editor& editor);
/// Runs what was paused after a crash, or what has been typed, with no wait.
void run_typed_code(Editor& editor);
/// Loads what has changed, here or in another program. Returns whether anything had.
bool reload_code(Editor& editor);
/// Between these two, the watchdog knows which of the user's shaders may be running.
void begin_risk(Editor& editor);
void end_risk(Editor& editor);

}  // namespace doflab::editor
