#pragma once

#include "base/stopwatch.hpp"
#include "editor/code/drafts.hpp"
#include "editor/code/watchdog.hpp"

namespace doflab::editor {

/// The shaders that the user is writing, and where they are kept. running_code.hpp runs them.
struct UserCode {
    static constexpr double pause_ms = 300;  // in the typing, after which it is run

    explicit UserCode(const Path& state_folder);

    Drafts drafts;
    Watchdog watchdog;
    Path own_folder;  // for the user's techniques and answers
    const Path deleted_folder;
    std::set<Path> ticks_to_write;  // the files that say that an exercise has been passed

    bool waits_to_run = false;  // something has been typed, and has not been run yet
    bool is_impatient = false;  // it is to run without the pause
    Stopwatch since_typed;

    /// At the editor's next work(), for those that are in the middle of drawing.
    void run_soon() { waits_to_run = is_impatient = true; }
    /// Writes the ticks and the drafts. If the disk fails it throws, and tries again at the next call.
    void keep_safe();
};

}  // namespace doflab::editor
