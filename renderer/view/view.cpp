#include "view/view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/digits.hpp"
#include "base/limits.hpp"
#include "base/names.hpp"
#include "input/placement.hpp"
#include "input/stage.hpp"
#include "view/first_view.hpp"
#include "view/lens_settings.hpp"
#include "view/move.hpp"
#include "view/plain_view.hpp"

namespace doflab {
namespace {

Look look_of(const Input& input, const Settings& settings) {
    const double azimuth = glm::radians(settings.get(key::sun::azimuth));
    const double elevation = glm::radians(settings.get(key::sun::elevation));
    Look look{.world_from_scene = world_from_scene(settings),
              .unlit = settings.get(key::scene::shading) == "unlit",
              .light_scale = static_cast<float>(settings.get(key::scene::light_scale)),
              .sky = {.zenith = settings.get(key::sky::zenith),
                      .horizon = settings.get(key::sky::horizon),
                      .ground = settings.get(key::sky::ground),
                      .clouds = static_cast<float>(settings.get(key::sky::clouds)),
                      .intensity = static_cast<float>(settings.get(key::sky::intensity)),
                      .rotation_rad = static_cast<float>(glm::radians(settings.get(key::sky::rotation))),
                      .panorama = input.panorama,
                      .to_sun = {std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                                 std::cos(azimuth) * std::cos(elevation)},
                      .sun_light = settings.get(key::sun::color) * settings.get(key::sun::intensity)}};
    if (settings.contains(key::scene::background)) look.background = settings.get(key::scene::background);
    return look;
}

double farthest_in(const Bounds& bounds, glm::vec3 from) {
    return glm::length(glm::max(glm::abs(bounds.min - from), glm::abs(bounds.max - from)));
}

SceneExtent extent_of(const Input& input, const Camera& camera, const Look& look, const Bounds& body) {
    if (input.picture) {
        const double reach = input.picture->median_m * camera.tan_half_fov;
        return {camera.position.y - reach, camera.position.y + reach, input.picture->nearest_m,
                input.picture->farthest_m};
    }
    const glm::vec3 nearest = glm::clamp(camera.position, look.bounds.min, look.bounds.max);
    return {body.min.y, body.max.y, glm::distance(camera.position, nearest), farthest_in(look.bounds, camera.position)};
}

Settings picture_size(const Picture& picture, const Settings& settings, const std::string& name) {
    const int longest = std::max(picture.color.width, picture.color.height);
    if (longest > limits::frame_side_px && !settings.contains(key::frame::width)) {
        fail("{}: is {} px a side, over the frame's limit of {}; give a smaller --size", name, longest,
             limits::frame_side_px);
    }
    return {{key::frame::width, static_cast<double>(picture.color.width)},
            {key::frame::height, static_cast<double>(picture.color.height)}};
}

/// The camera, lens and lights for whatever `given` leaves open. `base` has the frame's size.
Settings choose_view(const Input& input, const Settings& base, const Settings& given,
                     std::vector<std::string>& notices) {
    const Settings all = base.with(given);
    if (input.picture) return picture_view_settings(*input.picture);
    if (const std::size_t cameras = input.scene->cameras.size();
        std::cmp_greater(all.get(key::camera::index), std::max<std::size_t>(cameras, 1)))
        fail<UsageError>("camera.index is {}, and {} has {} cameras", all.get(key::camera::index), input.name, cameras);

    const bool offered = uses_offered_view(input, given);
    Settings chosen = offered
                          ? offered_view_settings(
                                input, given, all.number(key::frame::width) / all.number(key::frame::height), notices)
                          : plain_view(input, all);
    if (input.panorama) chosen.set(key::sun::intensity, 0.0);
    if (const ScenePose& pose = input.scene->pose; pose.time_s) {
        chosen.set(key::scene::time, *pose.time_s);
        if (!pose.animation.empty()) chosen.set(key::scene::animation, pose.animation);
    }
    const Settings placed = chosen.with(given);
    if (places_camera(given)) {
        notices.clear();
        chosen.set(key::lens::focus, glm::distance(placed.get(key::camera::position), placed.get(key::camera::target)));
    }
    if (!offered)
        chosen.set(key::lens::fstop,
                   real_fstop(placed.get(key::lens::focal_length), chosen.get(key::lens::focus), Focusing().blur));
    return chosen;
}

/// Settles `scene.stage` and the stage's place in `chosen`, and returns the stage's light.
Settings choose_stage(const Input& input, const Settings& given, Settings& chosen) {
    std::string name = given.get_or(key::scene::stage, "auto");
    const bool own_lamp = chosen.contains(key::scene::stage);
    if (name == "auto") {
        const bool dressed = given.contains(key::scene::background) || input.panorama || !input.composed.empty() ||
                             given.get_or(key::scene::shading, "") == "unlit";
        name = chosen.contains(key::stage::size) && !dressed ? chosen.get_or(key::scene::stage, "day") : "none";
    }
    chosen.set(key::scene::stage, name);
    if (name == "none") {
        chosen.take_group("stage");
        return {};
    }
    if (!chosen.contains(key::stage::size)) {
        const Settings placed = chosen.with(given);
        const Bounds body = input.body.transformed(world_from_scene(placed));
        const glm::dvec3 backward = chosen.get(key::camera::position) - chosen.get(key::camera::target);
        const StagePlace place{{body.center().x, body.min.y - 0.003F * body.radius(), body.center().z},
                               1.6F * body.radius(),
                               static_cast<float>(std::atan2(backward.x, backward.z))};
        chosen = chosen.with(stage_place_settings(place, 1, world_origin(*input.scene, placed)));
    }
    Settings light = stage_named(name).light;
    light.set(key::sun::azimuth,
              std::remainder(light.get(key::sun::azimuth) + chosen.with(given).get(key::stage::bearing), 360));
    if (own_lamp) light.erase(key::sun::intensity);
    return light;
}

bool has_light_to_trace(const Input& input, const View& view) {
    const auto is_lit = [&](const Mesh& mesh) { return !input.scene->materials[mesh.material].unlit; };
    return input.scene && view.settings.get(key::scene::light) == "traced" && !view.look.unlit &&
           (view.look.stage || std::ranges::any_of(input.scene->meshes, is_lit));
}

void note_dark_lamps(const Input& input, const View& view, std::vector<std::string>& notices) {
    const auto is_lamp = [](const Light& light) { return light.kind != Light::Kind::directional; };
    const auto lamps = std::ranges::count_if(input.scene->lights, is_lamp);
    if (std::cmp_greater(lamps, max_lamps) && view.settings.get(key::scene::light) == "direct")
        notices.push_back(fmt::format("{} has {} lights; only the strongest {} shine unless scene.light is traced",
                                      input.name, lamps, max_lamps));
}

/// What the exposure is chosen for: the view as it was offered. Moving the camera or the sun then leaves it alone.
std::optional<Settings> settings_to_meter(const Input& input, const Settings& given, const Settings& all) {
    const bool all_given = given.contains(key::display::exposure) && !chooses_light(given);
    if (!uses_offered_view(input, given) || all_given || !input.composed.empty() ||
        all.get(key::scene::stage) == "night" || all.get(key::scene::shading) == "unlit")
        return std::nullopt;
    Settings metered{{key::frame::width, 96.0}, {key::frame::height, 54.0}, {key::display::exposure, 0.0}};
    for (const std::string& key : names_of(key::camera::view, key::scene::up, key::scene::stage, key::scene::light))
        metered[key] = all.at(key);
    return metered;
}

void note_unused_settings(const Input& input, const Settings& given, std::vector<std::string>& notices) {
    std::vector<std::string> unused;
    for (const auto& [key, value] : given) {
        const std::string_view group = group_of(key);
        const bool for_models = group == "sun" || group == "sky" || group == "stage" || key == key::camera::view ||
                                key == key::camera::index ||
                                (group == "scene" && key != key::scene::bottom && key != key::scene::top);
        const bool for_pictures = group == "picture" || key.starts_with("input.depth_");
        if (input.picture ? for_models : for_pictures) unused.push_back(key);
    }
    if (!unused.empty())
        notices.push_back(fmt::format("{} is a {}, and makes no use of {}", input.name,
                                      input.picture ? "picture" : "model", join(unused, ", ")));
}

void note_crop(const Input& input, glm::dvec2 frame, std::vector<std::string>& notices) {
    const glm::dvec2 whole(input.picture->color.width, input.picture->color.height);
    const glm::dvec2 kept = frame * std::min(whole.x / frame.x, whole.y / frame.y);
    // Under one of the frame's pixels is only rounding.
    if (glm::all(glm::lessThan((whole - kept) * frame / kept, glm::dvec2(1)))) return;
    notices.push_back(fmt::format("{} is {}x{}, and a frame of {}x{} crops it to its middle {:.0f}x{:.0f}", input.name,
                                  whole.x, whole.y, frame.x, frame.y, kept.x, kept.y));
}

void note_memory(glm::dvec2 frame, std::vector<std::string>& notices) {
    constexpr double bytes_per_pixel = 94;  // 44 for a moving frame, and 50 for layered
    const double gigabytes = frame.x * frame.y * bytes_per_pixel / 1e9;
    if (gigabytes > 2)
        notices.push_back(
            fmt::format("a frame of {}x{} needs about {:.1f} GB of graphics memory", frame.x, frame.y, gigabytes));
}

Camera camera_of(const Settings& all, glm::dvec3 origin) {
    Camera camera{.position = all.get(key::camera::position) - origin,
                  .target = all.get(key::camera::target) - origin,
                  .size_px = {all.get(key::frame::width), all.get(key::frame::height)},
                  .roll_rad = static_cast<float>(glm::radians(all.get(key::camera::roll)))};
    if (camera.position == camera.target)
        fail<UsageError>("camera.position and camera.target are the same point; move one of them");
    return camera;
}

void focus_on_point(View& view) {
    Settings& all = view.settings;
    if (!all.contains(key::lens::focus_point)) return;
    const glm::dvec3 backward = camera_of(all, view.origin).axes()[2];
    all.set(key::lens::focus,
            std::max(1e-6, glm::dot(all.get(key::camera::position) - all.get(key::lens::focus_point), backward)));
}

void apply_move(const Input& input, View& view) {
    Settings& all = view.settings;
    const Settings moved = moved_settings(all, all.get(key::move::time));
    if (input.picture && (all.get(key::move::kind) == "orbit" || all.get(key::move::kind) == "dolly"))
        fail<UsageError>("{} is a picture with depth, so its camera cannot {}. A rack can move its focus", input.name,
                         all.get(key::move::kind));
    for (const auto& [key, value] : moved) view.unmoved[key] = std::exchange(all.at(key), value);
    if (moved.contains(key::lens::focus)) all.erase(key::lens::focus_point);
    focus_on_point(view);
}

/// Fills in the scene's extent and the camera's planes.
void measure_scene(const Input& input, View& view) {
    Settings& all = view.settings;
    CameraSetup& setup = view.setup;
    Look& look = view.look;
    Bounds whole;
    Bounds body;
    if (input.scene) {
        whole = input.scene->bounds.transformed(look.world_from_scene);
        look.bounds = body = input.body.transformed(look.world_from_scene);
        if (const std::string& name = all.get(key::scene::stage); name != "none") {
            look.stage = stage_named(name).scene;
            look.world_from_stage = stage_place(all, view.origin).transform();
            constexpr float reach = StagePlace::radius + 1;
            look.bounds.include(Bounds{{-reach, 0, -reach}, {reach, 3, reach}}.transformed(look.world_from_stage));
        }
    }
    setup.scene = extent_of(input, setup.camera, look, body);
    setup.scene.has_geometry = input.scene != nullptr;
    for (const auto& [key, height] :
         {std::pair(key::scene::bottom, &setup.scene.bottom_m), {key::scene::top, &setup.scene.top_m}}) {
        if (!all.try_emplace(key, *height + view.origin.y).second) *height = all.number(key) - view.origin.y;
    }

    // At 100 times the subject's distance, the sky's blur is within 1 % of infinity's.
    const double distance = glm::distance(setup.camera.position, setup.camera.target);
    const double farthest =
        std::max(setup.scene.farthest_m, input.scene ? farthest_in(whole, setup.camera.position) : 0);
    all.try_emplace(key::camera::far, std::min(std::max(4 * farthest, 100 * distance), 1e9));
    all.try_emplace(key::camera::near, 0.005 * std::min({distance, farthest, all.get(key::camera::far)}));
    setup.camera.near_m = static_cast<float>(all.get(key::camera::near));
    setup.camera.far_m = static_cast<float>(all.get(key::camera::far));
    if (setup.camera.near_m >= setup.camera.far_m) {
        fail<UsageError>("camera.near ({:g}) must be less than camera.far ({:g})", setup.camera.near_m,
                         setup.camera.far_m);
    }
}

}  // namespace

View resolve_view(const Input& input, const Settings& settings) {
    static const Settings fallbacks = core_schema().fallbacks();
    View view;
    const Settings base =
        input.picture ? fallbacks.with(picture_size(*input.picture, settings, input.name)) : fallbacks;
    view.chosen = choose_view(input, base, settings, view.notices);
    Settings own = input.composed;
    if (!uses_composed_view(input, settings)) {
        own.take_group("camera");
        own.take_group("lens");
    }
    if (input.scene) own = own.with(choose_stage(input, settings, view.chosen));
    if (input.panorama) own.erase(key::sun::intensity);
    for (const auto& [key, value] : own) view.chosen.erase(key);
    Settings& all = view.settings;
    all = base.with(view.chosen).with(own).with(settings);
    if (input.scene) {
        for (const std::string& key : names_of(key::scene::stage, key::camera::view)) {
            if (view.chosen.contains(key)) all[key] = view.chosen.at(key);
        }
        all[key::scene::light] = view.chosen[key::scene::light] = light_of(input, settings);
        note_dark_lamps(input, view, view.notices);
        view.name = view_name(input, settings);
        view.origin = world_origin(*input.scene, all);
        view.to_meter = settings_to_meter(input, settings, all);
    }

    CameraSetup& setup = view.setup;
    focus_on_point(view);
    if (all.contains(key::move::time)) apply_move(input, view);
    setup.camera = camera_of(all, view.origin);
    setup.lens = lens_of(all);
    setup.camera.tan_half_fov = static_cast<float>(setup.lens.tan_half_fov());
    setup.temporal = input.scene && all.get(key::scene::antialiasing) == "temporal";
    view.look = look_of(input, all);
    measure_scene(input, view);
    view.traces_light = has_light_to_trace(input, view);

    if (std::string held = focus_held_back(view); !held.empty()) view.notices.push_back(std::move(held));
    note_memory(setup.camera.size_px, view.notices);
    if (input.picture) note_crop(input, setup.camera.size_px, view.notices);
    note_unused_settings(input, settings, view.notices);
    return view;
}

std::string focus_held_back(const View& view) {
    const Lens& lens = view.setup.lens;
    if (view.settings.get(key::lens::focus) >= lens.focus_m) return "";
    return fmt::format("the focus is held at {} m: a {} mm lens cannot focus nearer than its focal length",
                       in_digits(lens.focus_m, 3), in_digits(1000 * lens.focal_length_m, 3));
}

Settings with_view_pinned(const Settings& settings, const View& view) {
    Settings pinned = settings;
    for (const std::string& key : names_of(key::camera::position, key::camera::target, key::lens::focal_length,
                                           key::lens::fstop, key::lens::focus, key::frame::width, key::frame::height)) {
        pinned[key] = view.settings.at(key);
    }
    for (const auto& [key, value] : view.chosen) pinned[key] = view.settings.at(key);
    if (pinned.erase(key::camera::view) > 0) pinned[key::display::exposure] = view.settings.at(key::display::exposure);
    for (const auto& [key, value] : view.unmoved) {
        if (pinned.contains(key)) pinned[key] = value;
    }
    return pinned;
}

}  // namespace doflab
