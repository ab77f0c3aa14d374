#include "editor/model/editor.hpp"

#include "editor/model/workshop.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "view/first_view.hpp"
#include "view/move.hpp"

namespace doflab::editor {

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

}  // namespace doflab::editor
