#pragma once

#include "editor/model/editor.hpp"
#include "window/window.hpp"

namespace doflab::editor {

/// Shows the window and runs until the user quits. It sleeps whenever there is nothing to do.
/// With DOFLAB_FRAME_LOG naming a file, each frame's time and state is added to it, for benchmarks and tests.
void run_main_loop(const Window& window, Editor& editor);

}  // namespace doflab::editor
