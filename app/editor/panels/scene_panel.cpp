#include "editor/model/actions.hpp"
#include "editor/model/jobs.hpp"
#include "editor/model/navigation.hpp"
#include "editor/panels/panels.hpp"
#include "view/move.hpp"

namespace doflab::editor {
namespace {

void controls(Ui& ui, std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) setting_control(ui, std::string(key));
}

/// The old view would look at where the model no longer is.
void forget_view(Settings& settings) {
    settings.erase(key::camera::near);
    settings.erase(key::camera::far);
    settings.take_group("stage");
    reset_camera(settings);
}

void view_row(Editor& editor) {
    begin_row("View", "The file's cameras, and the views that were found for it. V steps through them.");
    // The scene is surveyed only once its views are asked for.
    const auto names = [&] {
        std::vector<std::string> found = view_names(editor);
        if (found.empty()) editor.with_views([] {});
        return found;
    };
    if (const auto picked = pick_among("##view", editor.shown().view().name, names))
        take_view(editor.settings(), *picked + 1);
}

void environment_row(Ui& ui) {
    const Declaration& declaration = core_schema().at(key::scene::environment);
    const std::string file = ui.editor.settings().get_or<std::string>(declaration.key, "");
    begin_row(declaration.label, declaration.help);
    const auto picked = pick("##environment", file.empty() ? "the sky below" : to_text(to_path(file).filename()),
                             {"the sky below", "a panorama…"});
    if (picked == 0) ui.editor.settings().erase(declaration.key);
    if (picked == 1) {
        ui.dialogs.ask_for_file({"Open a panorama", {".hdr", ".exr"}, "", [&ui](const Path& chosen) {
                                     ui.editor.settings().set(key::scene::environment, to_text(chosen));
                                 }});
    }
}

void pose_rows(Editor& editor, const Scene& scene) {
    if (scene.animations.empty()) return;
    Settings& settings = editor.settings();
    const Declaration& animation = core_schema().at(key::scene::animation);
    std::vector<std::string> names{"none: at rest"};
    double seconds = 0;
    for (const SceneAnimation& each : scene.animations) {
        names.push_back(each.name);
        if (each.name == scene.pose.animation || scene.pose.animation.empty())
            seconds = std::max(seconds, each.seconds);
    }
    const std::string shown = !scene.pose.time_s             ? names[0]
                              : scene.pose.animation.empty() ? "all together"
                                                             : scene.pose.animation;
    begin_row(animation.label, animation.help);
    if (const auto picked = pick("##animation", shown, names)) {
        settings.set(key::scene::animation, *picked == 0 ? "none" : names[*picked]);
        settings.erase(key::scene::time);
    }
    if (!has_move(settings) && can_play(editor.playing_settings())) play_row(editor);
    if (!scene.pose.time_s || seconds <= 0) return;
    Declaration moment = core_schema().at(key::scene::time);
    moment.range = {0, seconds};
    if (control(moment, settings.get_or(key::scene::time, *scene.pose.time_s), settings) &&
        !scene.pose.animation.empty())
        settings.set(key::scene::animation, scene.pose.animation);
}

void model_controls(Ui& ui, const Input& input) {
    const Scene& scene = *input.scene;
    const glm::dvec3 size = glm::dvec3(scene.bounds.max - scene.bounds.min) * ui.editor.get(key::scene::scale);
    paragraph(fmt::format("{} triangles, {} textures, {} lights\n{} × {} × {}", scene.triangles, scene.images.size(),
                          scene.lights.size(), quantity(size.x), quantity(size.y), quantity(size.z, "m")),
              Face::small, colors::dim);
    view_row(ui.editor);
    pose_rows(ui.editor, scene);
    controls(ui, {key::scene::stage});
    if (setting_control(ui, key::scene::scale)) forget_view(ui.editor.settings());
    if (setting_control(ui, key::scene::up)) {
        ui.editor.settings().erase(key::camera::view);
        forget_view(ui.editor.settings());
    }
    controls(ui, {key::scene::shading, key::scene::antialiasing, key::view::jitter});
    if (fold("Light and sky")) {
        controls(ui, {key::scene::light});
        environment_row(ui);
        controls(ui,
                 {key::sky::intensity, key::sun::intensity, key::sun::azimuth, key::sun::elevation, key::sun::color});
        input.panorama ? controls(ui, {key::sky::rotation})
                       : controls(ui, {key::sky::zenith, key::sky::horizon, key::sky::ground, key::sky::clouds});
        controls(ui, {key::scene::light_scale, key::scene::background});
    }
}

void size_row(Ui& ui) {
    constexpr std::array<glm::ivec2, 6> sizes{
        {{640, 360}, {960, 540}, {1280, 720}, {1920, 1080}, {2560, 1440}, {3840, 2160}}};
    const auto name = [](glm::ivec2 size) { return fmt::format("{} × {}", size.x, size.y); };
    std::vector<std::string> names;
    std::ranges::transform(sizes, std::back_inserter(names), name);
    Editor& editor = ui.editor;
    const bool can_follow = editor.viewport.pane_px && editor.has_geometry();
    if (can_follow) names.emplace_back("the pane's own");
    begin_row("Size",
              "What the techniques work on. Smaller is quicker, and needs less memory: about 100 bytes a pixel for one "
              "pane.");
    const auto picked =
        pick("##size",
             can_follow && !has_own_size(editor.settings()) ? names.back()
                                                            : name(editor.shown().view().setup.camera.size_px),
             names);
    if (picked == sizes.size()) editor.settings().take_group("frame");
    if (picked && *picked < sizes.size()) {
        editor.settings()[key::frame::width] = static_cast<double>(sizes.at(*picked).x);
        editor.settings()[key::frame::height] = static_cast<double>(sizes.at(*picked).y);
    }
}

}  // namespace

void scene_panel(Ui& ui) {
    const Input& input = *ui.editor.shown().lab().input();
    paragraph(input.name, Face::bold);
    if (input.scene) {
        model_controls(ui, input);
    } else if (!ui.editor.has_depth()) {
        paragraph("Pictures alone, with no scene and no depth.", Face::small, colors::dim);
    } else {
        paragraph(fmt::format("A picture with depth from {} to {}. It has no geometry, so the camera cannot move, and "
                              "there is no real lens to score against.",
                              quantity(input.picture->nearest_m), quantity(input.picture->farthest_m, "m")),
                  Face::small, colors::dim);
        if (ImGui::Button("Files, and how the depth is read…")) {
            ui.dialogs.ask_about_picture(Settings(input.source).take_group("input"));
        }
        controls(ui, {key::picture::highlight_gain});
    }
    if (fold("Camera"))
        controls(ui,
                 {key::camera::position, key::camera::target, key::camera::roll, key::camera::near, key::camera::far});
    section("Frame");
    size_row(ui);
    for (const auto& [side, other] :
         {std::pair(key::frame::width, key::frame::height), {key::frame::height, key::frame::width}}) {
        // The other side stays as it is shown, which may be the pane's.
        if (setting_control(ui, side) && ui.editor.viewport.pane_px && ui.editor.settings().contains(side))
            ui.editor.settings().try_emplace(other, ui.editor.value(other));
    }
    section("Display");
    controls(ui, {key::display::tonemap, key::display::exposure, key::display::overlay});
    if (fold("The curve and the histogram")) tone_plot(ui);
    section("Scores");
    reference_row(ui);
    if (input.scene) {
        controls(ui, {key::reference::samples});
        if (ImGui::Button("Go on until it is clean", {-1, 0})) ui.editor.attempt([&] { start_cleaning(ui.editor); });
        tooltip("Raises the samples until the real lens's own noise is 6 dB clear of each pane's score.");
    }
    std::vector<std::string> warnings = ui.editor.shown().view().notices;
    warnings.insert(warnings.end(), input.warnings.begin(), input.warnings.end());
    if (!warnings.empty()) section("Warnings");
    for (const std::string& warning : warnings) paragraph(warning, Face::small, colors::accent);
}

}  // namespace doflab::editor
