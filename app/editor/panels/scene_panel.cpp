#include "editor/model/actions.hpp"
#include "editor/model/jobs.hpp"
#include "editor/model/navigation.hpp"
#include "editor/panels/ui.hpp"

namespace doflab::editor {
namespace {

void controls(Ui& ui, std::initializer_list<const char*> keys) {
    for (const char* key : keys) setting_control(ui, key);
}

/// The old view would look at where the model no longer is.
void forget_view(Settings& settings) {
    settings.erase("camera.near");
    settings.erase("camera.far");
    settings.take_group("stage");
    reset_camera(settings);
}

void view_row(Editor& editor) {
    begin_row("View", "The file's cameras, and the views that were found for it. V steps through them.");
    // The scene is surveyed only once its views are asked for.
    const auto names = [&] {
        std::vector<std::string> found;
        if (editor.ready()) editor.attempt([&] { found = view_names(editor); });
        return found;
    };
    if (const auto picked = pick_among("##view", editor.bench->view().name, names))
        take_view(editor.settings(), *picked + 1);
}

void environment_row(Ui& ui) {
    const Declaration& declaration = core_schema().at("scene.environment");
    const std::string file = ui.editor.settings().get_or<std::string>(declaration.key, "");
    begin_row(declaration.label, declaration.help);
    const auto picked = pick("##environment", file.empty() ? "the sky below" : to_text(to_path(file).filename()),
                             {"the sky below", "a panorama…"});
    if (picked == 0) ui.editor.settings().erase(declaration.key);
    if (picked == 1) {
        ask_for_file(ui, {"Open a panorama", {".hdr", ".exr"}, "", [&ui](const Path& chosen) {
                              ui.editor.settings()["scene.environment"] = to_text(chosen);
                          }});
    }
}

void model_controls(Ui& ui, const Input& input) {
    const Scene& scene = *input.scene;
    const glm::dvec3 size = glm::dvec3(scene.bounds.max - scene.bounds.min) * ui.editor.number("scene.scale");
    paragraph(fmt::format("{} triangles, {} textures, {} lights\n{} × {} × {}", scene.triangles, scene.images.size(),
                          scene.lights.size(), quantity(size.x), quantity(size.y), quantity(size.z, "m")),
              Face::small, colors::dim);
    view_row(ui.editor);
    controls(ui, {"scene.stage"});
    if (setting_control(ui, "scene.scale")) forget_view(ui.editor.settings());
    if (setting_control(ui, "scene.up")) {
        ui.editor.settings().erase("camera.view");
        forget_view(ui.editor.settings());
    }
    controls(ui, {"scene.shading", "scene.antialiasing", "view.jitter"});
    if (fold("Light and sky")) {
        controls(ui, {"scene.light"});
        environment_row(ui);
        controls(ui, {"sky.intensity", "sun.intensity", "sun.azimuth", "sun.elevation", "sun.color"});
        input.panorama ? controls(ui, {"sky.rotation"})
                       : controls(ui, {"sky.zenith", "sky.horizon", "sky.ground", "sky.clouds"});
        controls(ui, {"scene.light_scale", "scene.background"});
    }
}

void size_row(Ui& ui) {
    constexpr std::array<glm::ivec2, 6> sizes{
        {{640, 360}, {960, 540}, {1280, 720}, {1920, 1080}, {2560, 1440}, {3840, 2160}}};
    const auto name = [](glm::ivec2 size) { return fmt::format("{} × {}", size.x, size.y); };
    std::vector<std::string> names;
    std::ranges::transform(sizes, std::back_inserter(names), name);
    Editor& editor = ui.editor;
    const bool can_follow = editor.pane_px && editor.has_geometry();
    if (can_follow) names.emplace_back("the pane's own");
    begin_row("Size",
              "What the techniques work on. Smaller is quicker, and needs less memory: about 100 bytes a pixel for one "
              "pane.");
    const auto picked = pick(
        "##size",
        can_follow && !has_own_size(editor.settings()) ? names.back() : name(editor.bench->view().shot.camera.size_px),
        names);
    if (picked == sizes.size()) editor.settings().take_group("frame");
    if (picked && *picked < sizes.size()) {
        editor.settings()["frame.width"] = static_cast<double>(sizes.at(*picked).x);
        editor.settings()["frame.height"] = static_cast<double>(sizes.at(*picked).y);
    }
}

}  // namespace

void scene_panel(Ui& ui) {
    const Input& input = *ui.editor.bench->lab().input();
    paragraph(input.name, Face::bold);
    if (input.scene) {
        model_controls(ui, input);
    } else {
        paragraph(fmt::format("A picture with depth from {} to {}. It has no geometry, so the camera cannot move, and "
                              "there is no real lens to score against.",
                              quantity(input.picture->nearest_m), quantity(input.picture->farthest_m, "m")),
                  Face::small, colors::dim);
        if (ImGui::Button("Files and depth range…")) {
            ui.picture_input = Settings(input.source).take_group("input");
            ui.dialog = Dialog::picture;
        }
        controls(ui, {"picture.highlight_gain"});
    }
    if (fold("Camera")) controls(ui, {"camera.position", "camera.target", "camera.roll", "camera.near", "camera.far"});
    section("Frame");
    size_row(ui);
    for (const auto& [side, other] : {std::pair("frame.width", "frame.height"), {"frame.height", "frame.width"}}) {
        // The other side stays as it is shown, which may be the pane's.
        if (setting_control(ui, side) && ui.editor.pane_px && ui.editor.settings().contains(side))
            ui.editor.settings().try_emplace(other, ui.editor.value(other));
    }
    section("Display");
    controls(ui, {"display.tonemap", "display.exposure", "display.overlay"});
    if (input.scene) {
        section("Real lens");
        controls(ui, {"reference.samples"});
        if (ImGui::Button("Go on until it is clean", {-1, 0})) ui.editor.attempt([&] { start_cleaning(ui.editor); });
        tooltip("Raises the samples until the real lens's own noise is 6 dB clear of each pane's score.");
    }
    std::vector<std::string> warnings = ui.editor.bench->view().notices;
    warnings.insert(warnings.end(), input.warnings.begin(), input.warnings.end());
    if (!warnings.empty()) section("Warnings");
    for (const std::string& warning : warnings) paragraph(warning, Face::small, colors::accent);
}

}  // namespace doflab::editor
