#include "editor/main_loop.hpp"

#include <GLFW/glfw3.h>

#include <fstream>

#include "editor/panels/commands.hpp"
#include "editor/panels/panels.hpp"
#include "gl/context.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {
namespace {

constexpr double watch_interval_ms = 300;
// ImGui needs a frame or two after a change to measure and place what is new.
constexpr int frames_to_rest = 3;

std::string window_title(Editor& editor) {
    if (!editor.bench) return "doflab";
    const Path& file = editor.session.file();
    return fmt::format("{}{} – doflab", file.empty() ? editor.bench->lab().input()->name : to_text(file.filename()),
                       editor.session.has_unsaved_changes() ? " •" : "");
}

/// Looks for saved techniques and ends notices, a few times a second. Returns whether the window must be redrawn.
bool keep_watch(Editor& editor, Stopwatch& since_last) {
    if (since_last.elapsed_ms() < watch_interval_ms) return false;
    since_last.restart();
    const bool notice_ends = !editor.notice.empty() &&
                             editor.notice_age.elapsed_ms() > 2500 + 60.0 * static_cast<double>(editor.notice.size());
    if (notice_ends) editor.notice.clear();
    return editor.watch_files() || notice_ends || editor.tracing();
}

void draw_frame(const Window& window, Backend& backend, Ui& ui, Screen& screen, Stopwatch& since_shift_was_idle) {
    Editor& editor = ui.editor;
    backend.begin_frame(window.content_scale(), static_cast<float>(editor.session.memory.text_zoom));
    // Shift is also part of other strokes, so it shows the reference only once it has been held alone for a moment.
    if (!backend.shift_held() || !backend.strokes().empty() || ImGui::GetIO().KeyCtrl || ImGui::GetIO().WantTextInput)
        since_shift_was_idle.restart();
    ui.shift_held = since_shift_was_idle.elapsed_ms() > 150 && backend.shift_held();
    for (const Stroke& stroke : backend.strokes()) press(ui, stroke);
    ui.walking.step(editor, backend, !keyboard_is_taken(ui));
    if (std::vector<Path> dropped = backend.take_dropped_files(); !dropped.empty() && !editor.job) {
        editor.attempt([&] { ui.dialogs.open_files(ui.editor, dropped); });
    }
    screen.draw(ui);
    editor.attempt([&] { backend.end_frame(); });
}

void run_frames(const Window& window, Editor& editor) {
    Backend backend(window.handle());
    Ui ui{editor};
    Screen screen;
    window.show(editor.session.memory.window);
    std::ofstream log;
    if (const std::string file = platform::environment("DOFLAB_FRAME_LOG"); !file.empty())
        log.open(to_path(file), std::ios::app);

    std::string title;
    Stopwatch since_watch;
    Stopwatch since_shift_was_idle;
    int frames_left = frames_to_rest;
    int swap_interval = -1;
    while (glfwWindowShouldClose(window.handle()) == 0 && !ui.quit) {
        frames_left > 0 ? glfwPollEvents() : glfwWaitEventsTimeout(watch_interval_ms / 1000);
        if (keep_watch(editor, since_watch) || ui.dialogs.has_answer() || backend.has_events())
            frames_left = frames_to_rest;
        if (frames_left == 0) continue;

        const bool minimised = window.is_minimised();
        const Document before = editor.session.document;
        const bool more = editor.work(ui.gesture, backend.has_urgent_events() && !minimised);
        // On Wayland, a swap that waits for the screen waits for as long as the window is hidden.
        if (const int wanted = editor.job ? 0 : 1; std::exchange(swap_interval, wanted) != wanted)
            glfwSwapInterval(wanted);
        const std::optional<glm::ivec2> pane_px = editor.pane_px;
        if (!minimised) draw_frame(window, backend, ui, screen, since_shift_was_idle);
        const bool waiting = (editor.scorer.has_work() && !editor.tracing()) || editor.job ||
                             editor.now_s() - screen.last_wheel_s() < 1 || (backend.shift_held() && !ui.shift_held);
        frames_left = more || (waiting && !minimised) || before != editor.session.document || pane_px != editor.pane_px
                          ? frames_to_rest
                          : frames_left - 1;
        if (minimised && !editor.job) frames_left = 0;
        if (frames_left == 0) editor.session.memory.window = window.shape(editor.session.memory.window);

        if (std::exchange(title, window_title(editor)) != window_title(editor))
            glfwSetWindowTitle(window.handle(), title.c_str());
        if (log.is_open())
            log << fmt::format("{:.4f} {}", editor.now_s(),
                               !editor.bench                           ? "empty"
                               : frames_left == 0 && !editor.tracing() ? "idle"
                                                                       : "busy")
                << std::endl;
    }
}

}  // namespace

void run_main_loop(const Window& window, Editor& editor) {
    const auto keep_work = [&] {
        editor.job.reset();
        editor.session.memory.window = window.shape(editor.session.memory.window);
        editor.session.commit();
        editor.session.keep_safe();
    };
    try {
        run_frames(window, editor);
    } catch (const std::exception& failure) {
        keep_work();
        if (!editor.session.has_unsaved_changes()) throw;
        fail("{}. Your unsaved work is kept, and comes back at the next start", failure.what());
    }
    keep_work();
}

}  // namespace doflab::editor
