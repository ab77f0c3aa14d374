// What the editor does when something fails: it tells the user, and goes back to what worked.
#include <cstdio>

#include "base/names.hpp"
#include "editor/model/editor.hpp"
#include "gl/context.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {

void Editor::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const gl::Failure& failure) {
        if (!driver_has_failed()) {
            auto* showing = std::get_if<Showing>(&state_);
            state_ = DriverFailed{last_input(), showing != nullptr ? std::move(showing->panes) : nullptr};
        }
        error = as_sentence(failure.what());
        platform::print(stderr, fmt::format("doflab: {}\n", failure.what()));
    } catch (const std::bad_alloc&) {
        error = "The machine ran out of memory. Try a smaller frame or scene.";
    } catch (const std::exception& failure) {
        error = failure.what();
        platform::print(stderr, fmt::format("doflab: {}\n", failure.what()));
    }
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
    drop(settings(), shown().settings());
    for (std::size_t i = 0; i < shown().panes().size(); ++i)
        drop(session.document.panes[i].settings, shown().panes()[i].settings);
    return dropped;
}

void Editor::reject(const std::string& why) {
    if (can_show() && drop_unreadable_files(why))
        return attempt([&] { fail("{}\nThat file is no longer used.", why); });
    const Document failed = session.document;
    player.stop();
    cancel_loading();
    if (failed == session.document) {
        if (!can_show()) throw Error(why);  // with nothing to go back to, there is nothing to show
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
        pane.technique = ids.empty() ? "none" : catalog.can_chain(join(ids, "+")) ? join(ids, "+") : ids.back();
        pane.buffer.clear();
    }
    if (panes != session.document.panes) session.amend(panes);
}

/// Drops all that the driver has drawn. The settings go back to the last that could be shown; or if those are the ones
/// that failed, the frame is halved.
void Editor::recover() {
    stalled_on_.reset();
    job.reset();
    scorer = {};
    faults = {};
    inspector.forget();
    if (exercise) exercise->forget_pictures();
    const glm::dvec2 size(number(key::frame::width), number(key::frame::height));
    const bool was_in_job = std::get<DriverFailed>(state_).was_in_job;
    state_ = Loading{.earlier = last_input(), .awaits_reader = true};
    session.commit();
    keep_safe();
    if (was_in_job) return;
    if (session.go_back_to_accepted()) {
        error += "\nThe last change was taken back. Edit › Undo makes it again.";
    } else {
        const glm::dvec2 half = glm::ceil(size / 2.0);
        settings() = settings().with({{key::frame::width, half.x}, {key::frame::height, half.y}});
        error += fmt::format("\nThe frame is now {} × {}. Your work is kept.", half.x, half.y);
    }
}

void Editor::keep_safe() {
    unkept.clear();
    for (const std::function<void()>& keep :
         std::initializer_list<std::function<void()>>{[&] { code.keep_safe(); }, [&] { session.keep_safe(); }}) {
        try {
            keep();
        } catch (const Error& failure) {
            unkept = fmt::format("Your work is not being kept: {}. doflab goes on trying.", failure.what());
        }
    }
}

}  // namespace doflab::editor
