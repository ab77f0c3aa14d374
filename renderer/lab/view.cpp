#include "lab/view.hpp"

#include <algorithm>
#include <cmath>

#include "base/limits.hpp"
#include "lab/framing.hpp"

namespace doflab {
namespace {

Look look_of(const Input& input, const Settings& settings) {
    const double azimuth = glm::radians(settings.number("sun.azimuth"));
    const double elevation = glm::radians(settings.number("sun.elevation"));
    Look look{.world_from_scene = world_from_scene(settings),
              .unlit = settings.text("scene.shading") == "unlit",
              .light_scale = static_cast<float>(settings.number("scene.light_scale")),
              .sky = {.zenith = settings.vector("sky.zenith"),
                      .horizon = settings.vector("sky.horizon"),
                      .ground = settings.vector("sky.ground"),
                      .clouds = static_cast<float>(settings.number("sky.clouds")),
                      .intensity = static_cast<float>(settings.number("sky.intensity")),
                      .rotation_rad = static_cast<float>(glm::radians(settings.number("sky.rotation"))),
                      .panorama = input.panorama,
                      .to_sun = {std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                                 std::cos(azimuth) * std::cos(elevation)},
                      .sun_light = settings.vector("sun.color") * settings.number("sun.intensity")}};
    if (settings.contains("scene.background")) look.background = settings.vector("scene.background");
    return look;
}

Lens lens_of(const Settings& settings) {
    const double focal_length_m = settings.number("lens.focal_length") / 1000;
    return {.focal_length_m = focal_length_m,
            .sensor_height_m = settings.number("lens.sensor_height") / 1000,
            .fstop = settings.number("lens.fstop"),
            // No lens can focus nearer than its focal length.
            .focus_m = std::max(settings.number("lens.focus"), 1.01 * focal_length_m),
            .blades = settings.integer("lens.blades"),
            .rotation_rad = glm::radians(settings.number("lens.rotation")),
            .squeeze = settings.number("lens.squeeze")};
}

SceneExtent extent_of(const Input& input, const Camera& camera, const glm::mat4& placement) {
    if (input.picture) {
        const double reach = input.picture->median_m * camera.tan_half_fov;
        return {camera.position.y - reach, camera.position.y + reach, input.picture->nearest_m,
                input.picture->farthest_m};
    }
    const Bounds bounds = input.scene->bounds.transformed(placement);
    const glm::vec3 nearest = glm::clamp(camera.position, bounds.min, bounds.max);
    const glm::vec3 reach = glm::max(glm::abs(bounds.min - camera.position), glm::abs(bounds.max - camera.position));
    return {bounds.min.y, bounds.max.y, glm::distance(camera.position, nearest), glm::length(reach)};
}

Settings picture_size(const Picture& picture, const Settings& settings, const std::string& name) {
    const int longest = std::max(picture.color.width, picture.color.height);
    if (longest > limits::frame_side_px && !settings.contains("frame.width")) {
        fail("{}: is {} px a side, over the frame's limit of {}; give a smaller --size", name, longest,
             limits::frame_side_px);
    }
    return {{"frame.width", static_cast<double>(picture.color.width)},
            {"frame.height", static_cast<double>(picture.color.height)}};
}

}  // namespace

View resolve_view(const Input& input, const Settings& settings) {
    static const Settings fallbacks = core_schema().fallbacks();
    View view;
    const Settings base =
        input.picture ? fallbacks.with(picture_size(*input.picture, settings, input.name)) : fallbacks;
    Settings own = input.composed;
    // A composed view is of the scene as it was made; scaled or turned, the scene is framed like any other.
    if (world_from_scene(settings) != glm::mat4(1) || settings.get_or("camera.index", 1.0) == 0) {
        own.take_group("camera");
        own.take_group("lens");
    }
    if (input.panorama) own.erase("sun.intensity");
    Settings suggested = suggested_settings(input, base.with(settings), view.notices);
    if (input.scene && (settings.contains("camera.position") || settings.contains("camera.target"))) {
        const Settings placed = suggested.with(settings);
        suggested["lens.focus"] = glm::distance(placed.vector("camera.position"), placed.vector("camera.target"));
        view.notices.clear();
    }
    Settings& all = view.settings;
    all = base.with(suggested).with(own).with(settings);

    Shot& shot = view.shot;
    shot.lens = lens_of(all);
    shot.temporal = input.scene && all.text("scene.antialiasing") == "temporal";
    shot.camera = {.position = all.vector("camera.position"),
                   .target = all.vector("camera.target"),
                   .tan_half_fov = static_cast<float>(shot.lens.tan_half_fov()),
                   .size_px = {all.integer("frame.width"), all.integer("frame.height")}};
    const double distance = glm::distance(shot.camera.position, shot.camera.target);
    if (distance == 0) fail<UsageError>("camera.position and camera.target are the same point; move one of them");
    view.look = look_of(input, all);
    shot.scene = extent_of(input, shot.camera, view.look.world_from_scene);
    shot.scene.bottom_m = std::get<double>(all.try_emplace("scene.bottom", shot.scene.bottom_m).first->second);
    shot.scene.top_m = std::get<double>(all.try_emplace("scene.top", shot.scene.top_m).first->second);

    // At 100 times the subject's distance, the sky's blur is within 1 % of infinity's.
    all.try_emplace("camera.far", std::min(std::max(4 * shot.scene.farthest_m, 100 * distance), 1e9));
    all.try_emplace("camera.near", 0.005 * std::min({distance, shot.scene.farthest_m, all.number("camera.far")}));
    shot.camera.near_m = static_cast<float>(all.number("camera.near"));
    shot.camera.far_m = static_cast<float>(all.number("camera.far"));
    if (shot.camera.near_m >= shot.camera.far_m) {
        fail<UsageError>("camera.near ({:g}) must be less than camera.far ({:g})", shot.camera.near_m,
                         shot.camera.far_m);
    }
    return view;
}

Settings with_view_pinned(const Settings& settings, const View& view) {
    Settings pinned = settings;
    for (const char* key : {"camera.position", "camera.target", "lens.focal_length", "lens.fstop", "lens.focus",
                            "frame.width", "frame.height"}) {
        pinned.try_emplace(key, view.settings.at(key));
    }
    return pinned;
}

}  // namespace doflab
