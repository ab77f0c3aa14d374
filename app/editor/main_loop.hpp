#pragma once

#include "editor/model/editor.hpp"
#include "window/window.hpp"

namespace doflab::editor {

/// Shows the window, and draws the editor in it whenever something has changed.
/// With DOFLAB_FRAME_LOG naming a file, each frame's time and state is added to it, for benchmarks and tests.
class MainLoop {
public:
    MainLoop(const Window& window, Editor& editor, bool presenting);
    ~MainLoop();

    /// Until the user quits. It sleeps whenever there is nothing to do.
    void run();

    /// What is needed next, if there is no input: nothing, a step a few times a second, or one at once.
    enum class Need { nothing, watching, frames };
    /// One turn of run(), for a browser, which does the waiting itself. Work is kept safe before anything is thrown.
    Need step(bool redraw);
    /// Whether keys would type text now.
    bool wants_text() const;
    /// Whether the next click may copy something.
    bool offers_copy() const;
    bool is_presenting() const;
    /// Where a finger's swipe is to scroll: left, top, right and bottom.
    glm::vec4 swiped_area() const;
    /// Any error that is on the screen; or "".
    std::string shown_error() const;

private:
    class Frames;
    std::unique_ptr<Frames> frames_;
};

}  // namespace doflab::editor
