// The editor's work in each frame: it loads, shows the document, and refines it in the time that is left.
#include "base/names.hpp"
#include "editor/model/editor.hpp"
#include "editor/model/running_code.hpp"
#include "gl/context.hpp"
#include "light/light_job.hpp"
#include "pipeline/panes.hpp"
#include "view/offered_views.hpp"

namespace doflab::editor {
namespace {

constexpr double spare_ms = 10;

}  // namespace

/// Returns whether the panes have the document's input.
bool Editor::load() {
    if (ready() && (!after_views_ || !has_geometry() || has_offered_views(*shown().lab().input(), settings()))) {
        loader.cancel();
        return true;
    }
    // A file that is chosen again may have been changed.
    const std::shared_ptr<const Input> present = chosen_file_.empty() ? last_input() : nullptr;
    const std::shared_ptr<const Input> input =
        loader.poll(settings(), catalog.schema(), present, after_views_ ? Survey::always : Survey::if_used);
    if (!input) return false;
    if (has_document_input()) {
        shown().lab().set_input(input);
        return ready();
    }
    auto next = std::make_unique<ShownPanes>(catalog, input, settings());
    scorer = {};
    clicked_point.reset();
    state_ = Showing{std::move(next)};
    if (!chosen_file_.empty()) session.memory.add_recent(std::exchange(chosen_file_, {}));
    std::vector<std::string> messages = shown().view().notices;
    if (!present || present->scene != input->scene || present->picture != input->picture) {
        messages.insert(messages.end(), input->warnings.begin(), input->warnings.end());
        if (messages.size() > 3)
            messages = {messages[0], messages[1], fmt::format("and {} more, listed under Scene", messages.size() - 2)};
        if (shown().view().chosen.contains(key::camera::view))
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
    if (auto* failed = std::get_if<DriverFailed>(&state_)) failed->was_in_job = true;
    if (!more) job.reset();
}

void Editor::show(bool gesture) {
    shown().inspect(exercise ? Path() : inspector.wanted_file());
    shown().update(session.document, gesture, viewport);
    if (const Pipeline* pipeline = shown().pipeline(pane_index()); !exercise)
        inspector.update(pipeline != nullptr ? pipeline->result().inspected : Inspector::Runs(),
                         split(without_channel(pane().buffer), ':')[0]);
    for (std::size_t index = 0; index < max_panes; ++index) {
        if (shown().pane(index).lacks_buffer) session.document.panes[index].buffer.clear();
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
                   (shown().refine(session.document) ||
                    (shown().settled() && (faults.step(catalog) || scorer.step(shown().lab()))))) {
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
    begin_risk(*this);
    const bool more = do_work(gesture, hurry);
    attempt([&] { end_risk(*this); });
    return more;
}

bool Editor::do_work(bool gesture, bool hurry) {
    constexpr double longest_hurry_ms = 200;
    hurry = hurry && since_unhurried_.elapsed_ms() < longest_hurry_ms;
    if (driver_has_failed()) recover();
    if (auto* loading = std::get_if<Loading>(&state_); loading != nullptr && loading->awaits_reader) {
        loading->awaits_reader = !error.empty();
        if (loading->awaits_reader) return false;
    }
    if (later_reading_ && later_reading_->can_go_on()) attempt([&] { read_when_possible(later_reading_->action); });
    if (opening_number_ != session.opening_number()) forget_last_document();  // undoing has gone back to another
    if (job) {
        if (hurry) return true;
        step_job();
        since_unhurried_.restart();
        return true;
    }
    bool typing = false;
    attempt([&] { typing = follow_typing(*this); });
    if (driver_has_failed()) return true;
    replace_lost_techniques();
    if (stalled_on_ == session.document) return typing;
    stalled_on_.reset();
    if (const auto time = ready() && player.playing() ? player.advance(playing_settings(), now_s()) : std::nullopt)
        settings().set(key::move::time, *time);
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
    scorer.forget_unless(shown().settings(), catalog.generation());
    if (after_views_) {
        attempt(std::exchange(after_views_, nullptr));
        return true;
    }
    if (gesture) return player.playing();

    session.commit();
    keep_safe();
    if (exercise) return typing;
    if (hurry || typing) return true;

    const bool more = use_spare_time();
    since_unhurried_.restart();
    return more || driver_has_failed() || (flag(key::view::jitter) && shown().view().setup.temporal);
}

}  // namespace doflab::editor
