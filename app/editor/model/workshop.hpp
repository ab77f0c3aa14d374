#pragma once

#include <memory>

#include "editor/code/drafts.hpp"
#include "editor/code/watchdog.hpp"
#include "editor/model/editor.hpp"
#include "editor/model/fault_finder.hpp"
#include "editor/model/practice.hpp"

namespace doflab::editor {

/// The part of the editor in which shaders are written. It makes the picture, or an exercise's checks, follow the
/// typing.
class Workshop {
public:
    static constexpr double pause_ms = 300;

    /// Pauses the techniques that were running when doflab last hung or crashed.
    Workshop(Editor& editor, const Path& state_folder);

    Drafts drafts;
    Watchdog watchdog;
    std::unique_ptr<Practice> practice;  // while there is one, it fills the window
    std::unique_ptr<FaultFinder> faults = std::make_unique<FaultFinder>();
    /// For the user's techniques and answers; and for deleted techniques.
    Path own_folder;
    const Path deleted_folder;

    std::set<Path> ticks_to_write;  // the files that say that an exercise has been passed

    /// Writes those, and the drafts. If the disk fails it throws, and tries again at the next call.
    void keep_safe();
    /// Keeps what was typed, and after a pause runs it. Returns whether it is waiting for the pause, or checking.
    bool follow_typing();
    /// Loads what has changed, here or in another program, and saves the drafts that load. Returns whether any had.
    bool reload();
    /// Runs what was paused after a crash, or what has been typed, with no wait.
    void run_now();
    /// The same at the next follow_typing(), for those that are in the middle of drawing.
    void run_soon() { is_typing_ = is_impatient_ = true; }
    /// Tells the watchdog of the user's shaders that may run next.
    void begin_risk();
    void end_risk();
    void forget_pictures();

private:
    void check_answer();

    Editor& editor_;
    Stopwatch since_typed_;
    bool is_typing_ = false;
    bool is_impatient_ = false;
};

}  // namespace doflab::editor
