#include "editor/model/editor.hpp"

#include <cstdio>

#include "base/names.hpp"
#include "editor/model/workshop.hpp"
#include "gl/context.hpp"
#include "light/light_job.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "view/first_view.hpp"
#include "view/move.hpp"

namespace doflab::editor {
namespace {

constexpr double spare_ms = 10;

}  // namespace

std::string saved_notice(const Path& path, const Path& first) {
    if (platform::in_browser()) return "Downloaded " + to_text(path.filename()) + (path.has_extension() ? "" : ".zip");
    return "Saved " + to_text(first.empty() ? path : path / first);
}

Editor::Editor(Catalog& techniques, const Path& state_folder) : catalog(techniques), session(techniques, state_folder) {
    workshop = std::make_unique<Workshop>(*this, state_folder);
}

Editor::~Editor() = default;

Value Editor::value(const std::string& key) const {
    const Settings& set = session.document.settings;
    if (key == key::lens::focus && bench && set.contains(key::lens::focus_point))
        return bench->view().setup.lens.focus_m;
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
    return declaration.is_numeric()     ? Value(declaration.range.low)
           : declaration.is_free_text() ? Value("")
                                        : Value(glm::dvec3(0));
}

double Editor::middle_depth_m() const {
    const CameraSetup& setup = bench->view().setup;
    return setup.lens.focus_m <= setup.camera.far_m ? setup.lens.focus_m
                                                    : glm::distance(setup.camera.position, setup.camera.target);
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

bool Editor::has_document_input() const {
    return bench && source_settings(session.document.settings) == bench->lab().input()->source;
}

bool Editor::ready() const {
    if (!has_document_input() || job || driver_failed_) return false;
    const Input& input = *bench->lab().input();
    return !uses_offered_view(input, session.document.settings) || has_offered_views(input, session.document.settings);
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
    after_views_ = nullptr;
    session.reject();
}

/// A mask or a design that was being shown, and can no longer be read, would make every later change fail too.
bool Editor::drop_unreadable_files(const std::string& why) {
    bool dropped = false;
    const auto drop = [&](Settings& wanted, const Settings& shown) {
        for (const std::string& key : names_of(key::lens::mask, key::glass::design)) {
            const std::string file = wanted.get_or<std::string>(key, "");
            if (file.empty() || file != shown.get_or<std::string>(key, "") ||
                why.find(to_text(to_path(file).filename())) == std::string::npos)
                continue;
            wanted.erase(key);
            dropped = true;
        }
    };
    drop(settings(), bench->settings());
    for (std::size_t i = 0; i < bench->panes().size(); ++i)
        drop(session.document.panes[i].settings, bench->panes()[i].settings);
    return dropped;
}

void Editor::reject(const std::string& why) {
    if (bench && drop_unreadable_files(why)) return attempt([&] { fail("{}\nThat file is no longer used.", why); });
    const Document failed = session.document;
    player.stop();
    cancel_loading();
    if (failed == session.document) {
        if (!bench) throw Error(why);  // with nothing to go back to, there is nothing to show
        stalled_on_ = failed;
    }
    attempt([&] { throw Error(why); });
}

void Editor::replace_lost_techniques() {
    std::vector<Pane> panes = session.document.panes;
    for (Pane& pane : panes) {
        std::erase_if(pane.settings,
                      [&](const auto& setting) { return catalog.schema().find(setting.first) == nullptr; });
        std::vector<std::string> ids = split(pane.technique, '+');
        const bool lost = std::erase_if(ids, [&](const std::string& id) { return catalog.find(id) == nullptr; }) > 0;
        if (!lost && catalog.can_chain(pane.technique)) continue;
        notify(pane.technique + (lost ? " is no longer there." : " can no longer run in that order."));
        pane.technique = ids.empty() ? "none" : ids.back();
        pane.buffer.clear();
    }
    if (panes != session.document.panes) session.amend(panes);
}

/// Drops all that the driver has drawn. The settings go back to the last that could be shown; or if those are the ones
/// that failed, the frame is halved.
void Editor::recover() {
    driver_failed_ = false;
    stalled_on_.reset();
    awaiting_reader_ = true;
    job.reset();
    scorer = {};
    workshop->forget_pictures();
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
    if (ready() && (!after_views_ || !has_geometry() || has_offered_views(*bench->lab().input(), settings()))) {
        loader.cancel();
        return true;
    }
    const std::shared_ptr<const Input> present = bench ? bench->lab().input() : kept_input_;
    const std::shared_ptr<const Input> input =
        loader.poll(settings(), catalog.schema(), present, after_views_ != nullptr);
    if (!input) return false;
    if (has_document_input()) {
        bench->lab().set_input(input);
        return ready();
    }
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
    return ready();
}

void Editor::step_job() {
    bool more = false;
    const Stopwatch clock;
    attempt([&] {
        bool running = true;
        while (running && clock.elapsed_ms() < 4 * spare_ms) {
            running = job->task.step();
            gl::finish();
        }
        if (!running && !job->done_message.empty()) notify(job->done_message);
        more = running;
    });
    job_failed_ = driver_failed_;
    if (!more) job.reset();
}

void Editor::show(bool gesture) {
    bench->update(session.document, gesture, pane_px);
    for (std::size_t index = 0; index < max_panes; ++index) {
        if (bench->pane(index).lacks_buffer) session.document.panes[index].buffer.clear();
    }
}

/// Returns whether there is more to do.
bool Editor::use_spare_time() {
    bool more = false;
    const Stopwatch clock;
    stalled_on_ = session.document;
    attempt([&] {
        try {
            while (clock.elapsed_ms() < spare_ms &&
                   (bench->refine(session.document) ||
                    (bench->settled() && (workshop->faults->step(catalog) || scorer.step(bench->lab()))))) {
                gl::finish();
                more = true;
            }
        } catch (const TracingFailed& failure) {
            settings().set(key::scene::light, "direct");
            fail("{}\nThe scene is shown without traced light.", as_sentence(failure.what()));
        }
        stalled_on_.reset();
    });
    return more;
}

bool Editor::work(bool gesture, bool hurry) {
    workshop->begin_risk();
    const bool more = do_work(gesture, hurry);
    attempt([&] { workshop->end_risk(); });
    return more;
}

bool Editor::do_work(bool gesture, bool hurry) {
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
    bool typing = false;
    attempt([&] { typing = workshop->follow_typing(); });
    if (driver_failed_) return true;
    replace_lost_techniques();
    if (stalled_on_ == session.document) return typing;
    stalled_on_.reset();
    if (ready()) player.advance(settings(), now_s());
    gesture = gesture || player.playing();
    if (const auto visible = visible_panes(settings()); std::ranges::count(visible, pane_index()) == 0)
        settings().erase(key::view::pane);
    try {
        if (!load()) return true;
        show(gesture);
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
    if (after_views_) {
        attempt(std::exchange(after_views_, nullptr));
        return true;
    }
    if (gesture) return player.playing();

    session.commit();
    keep_safe();
    if (workshop->practice) return typing;
    if (hurry || typing) return true;

    const bool more = use_spare_time();
    since_unhurried_.restart();
    return more || driver_failed_ || (flag(key::view::jitter) && bench->view().setup.temporal);
}

bool Editor::watch_pictures() {
    std::map<std::string, std::uint64_t> stamps{{settings().get_or(key::reference::picture, ""), 0}};
    for (const Pane& pane : session.document.panes) stamps.try_emplace(picture_file(pane));
    stamps.erase("");
    bool changed = false;
    for (auto& [file, stamp] : stamps) {
        stamp = file_stamp(file);
        changed = changed || (picture_stamps_.contains(file) && picture_stamps_.at(file) != stamp);
    }
    picture_stamps_ = std::move(stamps);
    if (changed) {
        scorer = {};
        bench->redo_panes();
    }
    return changed;
}

bool Editor::watch_files() {
    if (ready() && watch_pictures()) return true;
    bool changed = false;
    if (!job) attempt([&] { changed = workshop->reload(); });
    return changed;
}

void Editor::techniques_changed() {
    scorer.stop();
    stalled_on_.reset();
    replace_lost_techniques();
}

}  // namespace doflab::editor
