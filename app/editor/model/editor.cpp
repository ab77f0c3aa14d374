#include "editor/model/editor.hpp"

#include <cstdio>

#include "base/names.hpp"
#include "gl/context.hpp"
#include "lab/move.hpp"
#include "lab/panes.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {
namespace {

constexpr double spare_ms = 10;

}  // namespace

Editor::Editor(Catalog& techniques, const Path& state_folder)
    : catalog(techniques), session(techniques, state_folder) {}

Value Editor::value(const std::string& key) const {
    const Settings& set = session.document.settings;
    if (key == key::lens::focus && bench && set.contains(key::lens::focus_point))
        return bench->view().shot.lens.focus_m;
    if (bench && set.contains(key::move::time) && bench->view().unmoved.contains(key))
        return bench->view().settings.at(key);
    if (set.contains(key)) return set.at(key);
    if (bench && group_of(key) != "view" && bench->view().settings.contains(key)) return bench->view().settings.at(key);
    if (key == key::view::subject && bench) return 3 * middle_depth_m();
    if (key == key::move::seconds) return move_seconds(set);
    if (bench && (key == key::move::focus_from || key == key::move::focus_to))
        return rack_ends_m(bench->view().settings.with(bench->view().unmoved))[key == key::move::focus_to ? 1 : 0];
    const Declaration& declaration = catalog.schema().at(key);
    if (declaration.fallback) return *declaration.fallback;
    return declaration.is_numeric()              ? Value(declaration.range.low)
           : declaration.type == ValueType::path ? Value("")
                                                 : Value(glm::dvec3(0));
}

double Editor::middle_depth_m() const {
    const Shot& shot = bench->view().shot;
    return shot.lens.focus_m <= shot.camera.far_m ? shot.lens.focus_m
                                                  : glm::distance(shot.camera.position, shot.camera.target);
}

bool Editor::pane_has_own_lens() const {
    return !Settings(session.document.panes.at(pane_index()).settings).take_group("lens").empty();
}

void Editor::leave_move() {
    player.stop();
    if (settings().erase(key::move::time) == 0 || !bench) return;
    const View& view = bench->view();
    for (const auto& [key, value] : view.unmoved) settings()[key] = view.settings.at(key);
    if (view.unmoved.contains(key::lens::focus)) settings().erase(key::lens::focus_point);
}

void Editor::set_focus(double z_m) {
    leave_move();
    if (pane().settings.contains(key::lens::focus)) {
        pane().settings.set(key::lens::focus, std::min(z_m, infinite_distance));
        return;
    }
    settings().erase(key::lens::focus_point);
    settings().set(key::lens::focus, std::min(z_m, infinite_distance));
}

std::size_t Editor::pane_index() const {
    return selected_pane(session.document.settings);
}

bool Editor::ready() const {
    return bench && !job && !driver_failed_ &&
           source_settings(session.document.settings) == bench->lab().input()->source;
}

Lab& Editor::current_lab(std::optional<glm::ivec2> size_px) {
    if (!ready()) fail("wait until the scene has loaded");
    player.stop();
    bench->update(session.document, false, size_px);
    return bench->lab();
}

void Editor::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const gl::Failure& failure) {
        driver_failed_ = true;
        error = as_sentence(failure.what());
        platform::print(stderr, fmt::format("doflab: {}\n", failure.what()));
    } catch (const std::bad_alloc&) {
        error = "The machine ran out of memory. Try a smaller frame or scene.";
    } catch (const std::exception& failure) {
        error = failure.what();
        platform::print(stderr, fmt::format("doflab: {}\n", failure.what()));
    }
}

void Editor::notify(std::string message) {
    notice = std::move(message);
    notice_age.restart();
}

void Editor::start_job(std::string title, Task task, std::string done_message) {
    scorer.stop();
    job = Job{std::move(title), std::move(task), std::move(done_message)};
}

void Editor::cancel_loading() {
    loader.cancel();
    opening_.clear();
    session.reject();
}

void Editor::reject(const std::string& why) {
    const Document failed = session.document;
    player.stop();
    cancel_loading();
    // With nothing to go back to, there is nothing to show.
    if (!bench && failed == session.document) throw Error(why);
    attempt([&] { throw Error(why); });
}

/// Drops all that the driver has drawn. The settings go back to the last that could be shown; or if those are the ones
/// that failed, the frame is halved.
void Editor::recover() {
    driver_failed_ = false;
    awaiting_reader_ = true;
    job.reset();
    scorer = {};
    const glm::dvec2 size(number(key::frame::width), number(key::frame::height));
    if (bench) kept_input_ = bench->lab().input();
    bench.reset();
    session.commit();
    keep_safe();
    if (std::exchange(job_failed_, false)) return;
    if (session.go_back_to_accepted()) {
        error += "\nThe last change was taken back. Edit › Undo makes it again.";
    } else {
        const glm::dvec2 half = glm::ceil(size / 2.0);
        settings() = settings().with({{key::frame::width, half.x}, {key::frame::height, half.y}});
        error += fmt::format("\nThe frame is now {} × {}. Your work is kept.", half.x, half.y);
    }
}

void Editor::keep_safe() {
    try {
        session.keep_safe();
    } catch (const Error& failure) {
        notify(fmt::format("Your changes are not being kept safe from a crash: {}", failure.what()));
    }
}

/// Returns whether the bench has the document's input.
bool Editor::load() {
    if (ready()) {
        loader.cancel();
        return true;
    }
    const std::shared_ptr<const Input> present = bench ? bench->lab().input() : kept_input_;
    const std::shared_ptr<const Input> input = loader.poll(settings(), catalog.schema(), present);
    if (!input) return false;
    auto next = std::make_unique<Workbench>(catalog, input, settings());
    scorer = {};
    clicked_point.reset();
    bench = std::move(next);
    kept_input_.reset();
    std::vector<std::string> messages = bench->view().notices;
    if (!present || present->scene != input->scene || present->picture != input->picture) {
        messages.insert(messages.end(), input->warnings.begin(), input->warnings.end());
        if (messages.size() > 3)
            messages = {messages[0], messages[1], fmt::format("and {} more, listed under Scene", messages.size() - 2)};
        if (bench->view().chosen.contains(key::camera::view))
            messages.emplace_back("V shows other views, and W walks.");
        if (!messages.empty()) notify(join(messages, "\n"));
    }
    return true;
}

void Editor::step_job() {
    bool more = false;
    const Stopwatch clock;
    attempt([&] {
        bool running = true;
        while (running && clock.elapsed_ms() < 4 * spare_ms) {
            running = job->task.step();
            glFinish();
        }
        if (!running) notify(job->done_message);
        more = running;
    });
    job_failed_ = driver_failed_;
    if (!more) job.reset();
}

bool Editor::work(bool gesture, bool hurry) {
    constexpr double longest_hurry_ms = 200;
    hurry = hurry && since_unhurried_.elapsed_ms() < longest_hurry_ms;
    if (driver_failed_) recover();
    // After a failure, the next try waits until its message has been read.
    awaiting_reader_ = awaiting_reader_ && !error.empty();
    if (awaiting_reader_) return false;
    if (job) {
        if (hurry) return true;
        step_job();
        since_unhurried_.restart();
        return true;
    }
    if (ready()) player.advance(settings(), now_s());
    gesture = gesture || player.playing();
    if (const auto visible = visible_panes(settings()); std::ranges::count(visible, pane_index()) == 0)
        settings().erase(key::view::pane);
    try {
        if (!load()) return true;
        bench->update(session.document, gesture, pane_px);
    } catch (const gl::Failure&) {
        attempt([] { throw; });
        return true;
    } catch (const std::exception& failure) {
        reject(failure.what());
        return true;
    }
    session.accept();
    scorer.forget_unless(bench->settings(), catalog.generation());
    if (!opening_.empty()) session.memory.add_recent(std::exchange(opening_, {}));
    if (gesture) return player.playing();

    session.commit();
    keep_safe();
    if (hurry) return true;

    bool more = false;
    bool failed = true;
    const Stopwatch clock;
    attempt([&] {
        while (clock.elapsed_ms() < spare_ms &&
               (bench->refine(session.document) || (bench->settled() && scorer.step(bench->lab())))) {
            glFinish();
            more = true;
        }
        failed = false;
    });
    if (failed && !driver_failed_ && tracing()) {
        settings().set(key::scene::light, "direct");
        error += "\nThe scene is shown without traced light.";
    }
    since_unhurried_.restart();
    return more || driver_failed_ || (flag(key::view::jitter) && bench->view().shot.temporal);
}

bool Editor::watch_files() {
    if (job || !catalog.reload_changed()) return false;
    scorer.stop();
    if (catalog.problems().empty()) notify("Techniques reloaded");
    return true;
}

}  // namespace doflab::editor
