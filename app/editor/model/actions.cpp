#include "editor/model/actions.hpp"

#include "base/names.hpp"
#include "editor/model/navigation.hpp"
#include "editor/model/stack.hpp"
#include "settings/move_keys.hpp"
#include "view/offered_views.hpp"

namespace doflab::editor {

Settings settings_to_save(Editor& editor) {
    Settings pinned = with_view_pinned(editor.settings(), editor.lab_as_shown().view());
    // Without a size, commands use their default and the editor goes on following its pane.
    if (editor.viewport.pane_px && !has_own_size(editor.settings())) pinned.take_group("frame");
    return pinned;
}

void save_settings(Editor& editor, const Path& file) {
    editor.session.save(file, settings_to_save(editor));
    editor.notify(saved_notice(file));
}

void choose_technique(Editor& editor, const std::string& id) {
    replace_stage(editor.catalog, editor.pane(), editor.stage(), id);
    editor.wanted_stage = id;
}

void step_technique(Editor& editor, int direction) {
    const Techniques all = alternatives_to(editor.catalog, editor.stage());
    const auto index = std::ranges::find(all, editor.catalog.find(editor.stage())) - all.begin();
    choose_technique(editor, all[(index + direction + std::ssize(all)) % std::ssize(all)]->manifest.id);
}

void step_buffer(Editor& editor, int direction) {
    const Pipeline* pipeline = editor.ready() ? editor.shown().pipeline(editor.pane_index()) : nullptr;
    if (pipeline == nullptr) return;
    std::vector<std::string> names;
    for (const NamedBuffer& buffer : pipeline->result().buffers) {
        if (buffer.name != "result" && buffer.name != "motion") names.push_back(buffer.name);
    }
    names.emplace_back();
    const auto index = std::ranges::find(names, split(without_channel(editor.pane().buffer), ':')[0]) - names.begin();
    editor.pane().buffer = names[(index + direction + std::ssize(names)) % std::ssize(names)];
}

std::vector<std::string> view_names(Editor& editor) {
    std::vector<std::string> names;
    if (!editor.ready() || !has_offered_views(*editor.shown().lab().input(), editor.settings())) return names;
    Progress unwatched;
    for (const Viewpoint& view : offered_views(*editor.shown().lab().input(), editor.settings(), unwatched))
        names.push_back(view.name);
    return names;
}

void next_view(Editor& editor) {
    const std::vector<std::string> names = view_names(editor);
    if (names.empty()) {
        if (editor.has_geometry()) editor.with_views([&editor] { next_view(editor); });
        return;
    }
    editor.lab_as_shown();
    const bool is_composed = uses_composed_view(*editor.shown().lab().input(), editor.settings());
    const int number = is_composed ? 1
                                   : editor.shown().view().chosen.get_or(
                                         key::camera::view, editor.settings().get_or(key::camera::view, 0));
    const std::size_t index = static_cast<std::size_t>(number) % names.size();
    editor.leave_move();
    take_view(editor.settings(), index + 1);
    for (Pane& pane : editor.session.document.panes) pane.settings.erase(key::lens::focus);
    editor.notify(fmt::format("View {} of {}: {}", index + 1, names.size(), names[index]));
}

void focus_on_point(Editor& editor, glm::dvec3 point, double z_m) {
    const bool stays = editor.settings().contains(key::lens::focus_point) && editor.picking == Editor::Picking::nothing;
    editor.clicked_point = point = glm::clamp(point, -infinite_distance, infinite_distance);
    focus_on(editor, z_m);
    if (stays) editor.settings().set(key::lens::focus_point, point);
}

void toggle_focus_point(Editor& editor) {
    editor.leave_move();
    const View& view = editor.lab_as_shown().view();
    const double focus_m = view.setup.lens.focus_m;
    if (editor.settings().contains(key::lens::focus_point)) {
        editor.set_focus(focus_m);
        return editor.notify("The focus keeps its distance.");
    }
    // A point that is no longer sharp is not the one that is meant.
    const glm::dvec3 middle =
        glm::clamp(point_at(view, glm::vec2(0.5), focus_m), -infinite_distance, infinite_distance);
    const glm::dvec3 clicked = editor.clicked_point.value_or(middle);
    const bool sharp = std::abs(glm::dot(clicked - middle, glm::dvec3(view.setup.camera.axes()[2]))) < 0.05 * focus_m;
    editor.settings().set(key::lens::focus_point, sharp ? clicked : middle);
    editor.notify("The focus stays on the marked point. Click to move it.");
}

void focus_on(Editor& editor, double z_m) {
    using enum Editor::Picking;
    if (editor.picking != rack_end) editor.set_focus(z_m);
    if (editor.picking != rack_start && editor.picking != rack_end) return;
    const bool ends = editor.picking == rack_end;
    editor.picking = ends ? nothing : rack_end;
    Settings& settings = editor.settings();
    settings[ends ? key::move::focus_to : key::move::focus_from] = std::min(z_m, infinite_distance);
    if (!ends) return;
    settings.set(key::move::kind, "rack");
    settings.try_emplace(key::move::loop, true);
    editor.player.play(settings);
    // Every pane must come along, so what follows the focus is linked again.
    for (const auto& technique : editor.catalog.techniques()) {
        for (const Parameter& parameter : technique->manifest.parameters) {
            if (!parameter.follows || parameter.declaration.unit != "m" ||
                std::ranges::count(parameter.follows->names(), key::lens::focus) == 0)
                continue;
            for (Pane& pane : editor.session.document.panes) pane.settings.erase(parameter.declaration.key);
        }
    }
}

void set_key(Editor& editor, std::optional<std::size_t> index) {
    editor.leave_move();
    const Settings& view = editor.lab_as_shown().view().settings;
    std::vector<MoveKey> keys = move_keys(editor.settings());
    if (!index && keys.size() == max_move_keys) fail("a move can have {} keys at most", max_move_keys);
    if (!index) keys.push_back({keys.empty() ? 0 : std::min(keys.back().time_s + 2, 3600.0), {}});
    for (const std::string_view name : blendable_settings)
        keys.at(index.value_or(keys.size() - 1)).settings[std::string(name)] = view.find(name)->second;
    set_move_keys(editor.settings(), keys);
    editor.settings().set(key::move::kind, "keys");
}

}  // namespace doflab::editor
