#include "editor/model/editor.hpp"

#include "base/names.hpp"
#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/running_code.hpp"
#include "editor/model/stack.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "view/move.hpp"
#include "view/offered_views.hpp"

namespace doflab::editor {

std::string saved_notice(const Path& path, const Path& first) {
    if (platform::in_browser()) return "Downloaded " + to_text(path.filename()) + (path.has_extension() ? "" : ".zip");
    return "Saved " + to_text(first.empty() ? path : path / first);
}

Editor::Editor(Catalog& techniques, const Path& state_folder)
    : catalog(techniques), session(techniques, state_folder), code(state_folder) {
    catalog.list_broken_folders();
    resume_course(*this);
    if (!catalog.notices().empty()) notify(join(catalog.notices(), "\n"));
    pause_blamed_techniques(*this);
}

// Work in hand refers to the lab, and so ends first.
Editor::~Editor() {
    job.reset();
    scorer.stop();
}

void Editor::open(Document document, Origin origin) {
    session.replace(std::move(document), std::move(origin));
    leave_what_was_open();
}

void Editor::resume(const Path& unsaved_file) {
    session.resume(unsaved_file);
    leave_what_was_open();
}

void Editor::leave_what_was_open() {
    close_exercise(*this);
    forget_last_document();
    chosen_file_.clear();
    later_reading_.reset();
}

void Editor::forget_last_document() {
    opening_number_ = session.opening_number();
    player = {};
    wanted_stage.clear();
    inspector.switch_off();
    picking = Picking::nothing;
    clicked_point.reset();
    after_views_ = nullptr;
    stalled_on_.reset();
}

ShownPanes* Editor::panes() const {
    if (const auto* showing = std::get_if<Showing>(&state_)) return showing->panes.get();
    return driver_has_failed() ? std::get<DriverFailed>(state_).panes.get() : nullptr;
}

ShownPanes& Editor::shown() const {
    if (!can_show()) fail("wait until the scene has loaded");
    return *panes();
}

std::shared_ptr<const Input> Editor::last_input() const {
    if (const auto* loading = std::get_if<Loading>(&state_)) return loading->earlier;
    return driver_has_failed() ? std::get<DriverFailed>(state_).input : shown().lab().input();
}

Value Editor::value(const std::string& key) const {
    const Settings& set = session.document.settings;
    if (can_show()) {
        const View& view = shown().view();
        if (key == key::lens::focus && set.contains(key::lens::focus_point)) return view.setup.lens.focus_m;
        if (set.contains(key::move::time) && view.unmoved.contains(key)) return view.settings.at(key);
        if (set.contains(key)) return set.at(key);
        if (group_of(key) != "view" && view.settings.contains(key)) return view.settings.at(key);
        if (key == key::view::subject) return 3 * middle_depth_m();
        if (key == key::move::focus_from || key == key::move::focus_to)
            return rack_ends_m(view.settings.with(view.unmoved))[key == key::move::focus_to ? 1 : 0];
    }
    if (set.contains(key)) return set.at(key);
    if (key == key::move::seconds) return move_seconds(set);
    const Declaration& declaration = catalog.schema().at(key);
    if (declaration.fallback) return *declaration.fallback;
    return declaration.is_numeric()     ? Value(declaration.range.low)
           : declaration.is_free_text() ? Value("")
                                        : Value(glm::dvec3(0));
}

double Editor::middle_depth_m() const {
    const CameraSetup& setup = shown().view().setup;
    return setup.lens.focus_m <= setup.camera.far_m ? setup.lens.focus_m
                                                    : glm::distance(setup.camera.position, setup.camera.target);
}

bool Editor::pane_has_own_lens() const {
    return !Settings(session.document.panes.at(pane_index()).settings).take_group("lens").empty();
}

void Editor::leave_move() {
    if (!has_move(settings())) return;  // an animation goes on while the camera or the lens is changed
    player.stop();
    if (settings().erase(key::move::time) == 0 || !can_show()) return;
    const View& view = shown().view();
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

bool Editor::has_reference(const Pane& pane) const {
    return can_show() && catalog.can_chain(pane.technique) && has_reference_for(shown().lab(), pane);
}

bool Editor::has_reference() const {
    return can_show() &&
           (doflab::has_reference(shown().lab()) || has_reference(session.document.panes.at(pane_index())));
}

std::string Editor::stage() const {
    return selected_stage(catalog, session.document.panes.at(pane_index()), wanted_stage);
}

Settings Editor::playing_settings() const {
    Settings playing = session.document.settings;
    if (!has_move(playing) && can_show() && shown().view().settings.contains(key::move::seconds))
        playing.try_emplace(key::move::seconds, shown().view().settings.at(key::move::seconds));
    return playing;
}

bool Editor::has_document_input() const {
    return can_show() && chosen_file_.empty() &&
           source_settings(session.document.settings) == shown().lab().input()->source;
}

bool Editor::ready() const {
    if (!has_document_input() || job || !std::holds_alternative<Showing>(state_)) return false;
    const Input& input = *shown().lab().input();
    return !uses_offered_view(input, session.document.settings) || has_offered_views(input, session.document.settings);
}

Lab& Editor::updated_lab(const ViewportWishes& wishes) {
    if (!ready()) fail("wait until the scene has loaded");
    player.stop();
    shown().update(session.document, false, wishes);
    return shown().lab();
}

void Editor::read_when_possible(std::function<void()> action) {
    try {
        const std::optional<LaterReading> earlier = std::exchange(later_reading_, std::nullopt);  // it holds the answer
        action();
    } catch (const NotYet& not_yet) {
        later_reading_ = {not_yet.has_come, std::move(action)};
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
    chosen_file_.clear();
    after_views_ = nullptr;
    session.reject();
}

}  // namespace doflab::editor
