#include "editor/main_loop.hpp"

#include <GLFW/glfw3.h>

#include <exception>
#include <fstream>
#include <utility>

#include "base/names.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/panels/commands.hpp"
#include "editor/panels/panels.hpp"
#include "gl/context.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "window/full_screen.hpp"

namespace doflab::editor {
namespace {

constexpr double watch_interval_ms = 300;
// ImGui needs a frame or two after a change to measure and place what is new.
constexpr int frames_to_rest = 3;

std::string window_title(Editor& editor) {
    if (!editor.can_show()) return "doflab";
    if (editor.exercise) return editor.exercise->definition.title + " – doflab";
    const Path& file = editor.session.file();
    return fmt::format("{}{} – doflab", file.empty() ? editor.shown().lab().input()->name : to_text(file.filename()),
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
    if (ui.lecture.on) {
        glm::ivec2 size(0);
        glfwGetWindowSize(window.handle(), &size.x, &size.y);
        backend.begin_frame(Lecture::scale(size), ui.lecture.text_zoom());
    } else {
        backend.begin_frame(window.content_scale(), static_cast<float>(editor.session.memory.text_zoom));
    }
    if (const std::string warning = take_font_warning(); !warning.empty()) editor.notify(as_sentence(warning));
    // Shift is also part of other strokes, so it shows the reference only once it has been held alone for a moment.
    if (!backend.shift_held() || !backend.strokes().empty() || ImGui::GetIO().KeyCtrl || keyboard_is_taken(ui))
        since_shift_was_idle.restart();
    ui.shift_held = since_shift_was_idle.elapsed_ms() > 150 && backend.shift_held();
    const std::vector<Pane> panes = editor.session.document.panes;
    const int opening = editor.session.opening_number();
    for (const Stroke& stroke : backend.strokes()) press(ui, stroke);
    ui.walking.step(editor, backend, !keyboard_is_taken(ui));
    if (std::vector<Path> dropped = backend.take_dropped_files(); !dropped.empty() && !editor.job) {
        editor.attempt([&] { ui.dialogs.open_files(ui.editor, dropped, screen.pane_at(backend.dropped_at())); });
    }
    // Or this frame would show the old pictures under the new labels.
    if (editor.session.document.panes != panes || editor.session.opening_number() != opening)
        editor.work(ui.gesture, true);
    screen.draw(ui);
    editor.attempt([&] { backend.end_frame(); });
    if (ui.after_drawing) editor.attempt(std::exchange(ui.after_drawing, nullptr));
}

}  // namespace

class MainLoop::Frames {
public:
    Frames(const Window& window, Editor& editor, bool presenting)
        : window_(window), editor_(editor), backend_(window.handle()), ui_{editor}, full_screen_(window.handle()) {
        ui_.lecture.on = presenting;
        // Whoever left off in a technique of their own comes back to its code.
        if (const auto technique = selected_technique(editor); technique && !technique->is_bundled && !editor.lesson())
            ui_.tab = SideTab::code;
        window.show(editor.session.memory.window);
        if (const std::string file = platform::environment("DOFLAB_FRAME_LOG"); !file.empty())
            log_.open(to_path(file), std::ios::app);
        queue_redraw_ = glfwSetWindowRefreshCallback(window.handle(), on_refresh);
    }

    void run() {
        while (!may_end()) {
            waiting_for_events_ = this;
            frames_left_ > 0 ? glfwPollEvents() : glfwWaitEventsTimeout(watch_interval_ms / 1000);
            waiting_for_events_ = nullptr;
            if (failure_) std::rethrow_exception(failure_);
            next();
        }
    }

    Need step() {
        next();
        if (frames_left_ > 0 || backend_.has_events()) return Need::frames;
        return editor_.notice.empty() && !editor_.tracing() ? Need::nothing : Need::watching;
    }

    void redraw() { frames_left_ = frames_to_rest; }

    void keep_work() {
        editor_.job.reset();
        editor_.session.memory.window = window_.shape(editor_.session.memory.window);
        editor_.session.commit();
        editor_.keep_safe();
    }

    bool has_unsaved_changes() const { return editor_.session.has_unsaved_changes(); }
    bool wants_text() const { return ui_.code_has_keyboard || ImGui::GetIO().WantTextInput; }
    bool offers_copy() const { return ui_.offers_copy; }
    const Ui& ui() const { return ui_; }
    const std::string& unkept() const { return editor_.unkept; }

private:
    /// The first try to quit with work that cannot be written is refused.
    bool may_end() {
        warned_of_loss_ = warned_of_loss_ && !editor_.unkept.empty();
        if (glfwWindowShouldClose(window_.handle()) == 0 && !ui_.quit) return false;
        keep_work();
        if (editor_.unkept.empty() || std::exchange(warned_of_loss_, true)) return true;
        glfwSetWindowShouldClose(window_.handle(), GLFW_FALSE);
        ui_.quit = false;
        editor_.error = editor_.unkept +
                        "\nMake room, or choose File › Save all my work. If you quit again before that, the latest "
                        "changes are lost.";
        redraw();
        return false;
    }

    /// Windows keeps the program waiting for events for as long as the window's edge is dragged, so it draws from here.
    static void on_refresh(GLFWwindow* window) {
        queue_redraw_(window);
        Frames* frames = waiting_for_events_;
        if (frames == nullptr || frames->window_.size_px() == frames->drawn_px_) return;
        waiting_for_events_ = nullptr;
        try {
            frames->next();
            waiting_for_events_ = frames;
        } catch (...) {
            frames->failure_ = std::current_exception();  // it cannot pass through the system's code
        }
    }

    void next() {
        if (keep_watch(editor_, since_watch_) || ui_.dialogs.has_answer() || backend_.has_events())
            frames_left_ = frames_to_rest;
        if (frames_left_ == 0) return;

        full_screen_.set(ui_.lecture.on);
        const float lecture_zoom = ui_.lecture.text_zoom();
        const bool minimised = window_.is_minimised();
        const Document before = editor_.session.document;
        const bool more = editor_.work(ui_.gesture, backend_.has_urgent_events() && !minimised);
        // On Wayland, a swap that waits for the screen waits for as long as the window is hidden.
        if (const int wanted = editor_.job ? 0 : 1; std::exchange(swap_interval_, wanted) != wanted)
            glfwSwapInterval(wanted);
        drawn_px_ = window_.size_px();
        if (!minimised) draw_frame(window_, backend_, ui_, screen_, since_shift_was_idle_);
        const bool wishes_changed = std::exchange(editor_.viewport, ui_.viewport) != ui_.viewport;
        const bool waiting = (editor_.scorer.has_work() && !editor_.tracing()) || editor_.job || ui_.wants_frames ||
                             editor_.now_s() - screen_.last_wheel_s() < 1 ||
                             (backend_.shift_held() && !ui_.shift_held && !ui_.code_has_keyboard) ||
                             lecture_zoom != ui_.lecture.text_zoom();
        frames_left_ = more || (waiting && !minimised) || before != editor_.session.document || wishes_changed
                           ? frames_to_rest
                           : frames_left_ - 1;
        if (minimised && !editor_.job) frames_left_ = 0;
        if (frames_left_ == 0) editor_.session.memory.window = window_.shape(editor_.session.memory.window);

        if (std::exchange(title_, window_title(editor_)) != window_title(editor_))
            glfwSetWindowTitle(window_.handle(), title_.c_str());
        if (log_.is_open())
            log_ << fmt::format("{:.4f} {}", editor_.now_s(),
                                !editor_.can_show()                       ? "empty"
                                : frames_left_ == 0 && !editor_.tracing() ? "idle"
                                                                          : "busy")
                 << std::endl;
    }

    static inline Frames* waiting_for_events_ = nullptr;
    static inline GLFWwindowrefreshfun queue_redraw_ = nullptr;  // the back end's

    const Window& window_;
    Editor& editor_;
    Backend backend_;
    Ui ui_;
    Screen screen_;
    FullScreen full_screen_;
    std::ofstream log_;
    std::string title_;
    Stopwatch since_watch_;
    Stopwatch since_shift_was_idle_;
    int frames_left_ = frames_to_rest;
    bool warned_of_loss_ = false;
    int swap_interval_ = -1;
    glm::ivec2 drawn_px_{0};
    std::exception_ptr failure_;
};

MainLoop::MainLoop(const Window& window, Editor& editor, bool presenting)
    : frames_(std::make_unique<Frames>(window, editor, presenting)) {}

MainLoop::~MainLoop() = default;

void MainLoop::run() {
    try {
        frames_->run();
    } catch (const std::exception& failure) {
        frames_->keep_work();
        if (!frames_->has_unsaved_changes() || !frames_->unkept().empty()) throw;
        fail("{}. Your unsaved work is kept, and comes back at the next start", failure.what());
    }
}

MainLoop::Need MainLoop::step(bool redraw) {
    if (redraw) frames_->redraw();
    try {
        return frames_->step();
    } catch (const std::exception&) {
        frames_->keep_work();
        throw;
    }
}

bool MainLoop::offers_copy() const {
    return frames_->offers_copy();
}

bool MainLoop::is_presenting() const {
    return frames_->ui().lecture.on;
}

glm::vec4 MainLoop::swiped_area() const {
    return {frames_->ui().swiped_area.min, frames_->ui().swiped_area.max};
}

std::string MainLoop::shown_error() const {
    const Ui& ui = frames_->ui();
    const Editor& editor = ui.editor;
    if (!editor.error.empty() || !ui.panel_error.empty()) return editor.error.empty() ? ui.panel_error : editor.error;
    if (editor.exercise) return editor.exercise->error;
    if (!editor.can_show() || shows_still(ui)) return "";
    for (const std::size_t pane : visible_panes(editor.session.document.settings)) {
        if (!editor.shown().pane(pane).error.empty()) return editor.shown().pane(pane).error;
    }
    return "";
}

bool MainLoop::wants_text() const {
    return frames_->wants_text();
}

}  // namespace doflab::editor
