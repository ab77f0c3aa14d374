#include "view/view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/placement.hpp"
#include "input/stage.hpp"
#include "view/lens_settings.hpp"
#include "view/move.hpp"
#include "view/notices.hpp"
#include "view/offered_views.hpp"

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

/// A few of the chosen settings follow given ones, and keep doing so without a new suggestion.
Settings chosen_to_follow(const Input& input, const Suggestion& suggestion, const Settings& given) {
    Settings chosen = suggestion.chosen;
    const Settings all = suggestion.defaults.with(chosen).with(given);
    if (input.picture || !chosen.contains(key::lens::focus)) return chosen;
    if (places_camera(given))
        chosen.set(key::lens::focus, glm::distance(all.get(key::camera::position), all.get(key::camera::target)));
    if (!suggestion.is_offered)
        chosen.set(key::lens::fstop,
                   real_fstop(all.get(key::lens::focal_length), chosen.get(key::lens::focus), Focusing().blur));
    return chosen;
}

bool has_light_to_trace(const Input& input, const View& view) {
    const auto is_lit = [&](const Mesh& mesh) { return !input.scene->materials[mesh.material].unlit; };
    return input.scene && view.settings.get(key::scene::light) == "traced" && !view.look.unlit &&
           (view.look.stage || std::ranges::any_of(input.scene->meshes, is_lit));
}

/// What the exposure is chosen for: the view as it was offered. Moving the camera or the sun then leaves it alone.
std::optional<Settings> settings_to_meter(const Input& input, const Settings& given, const Settings& all) {
    const bool all_given = given.contains(key::display::exposure) && !chooses_light(given);
    if (all_given || !input.composed.empty() || all.get(key::scene::stage) == "night" ||
        all.get(key::scene::shading) == "unlit")
        return std::nullopt;
    Settings metered{{key::frame::width, 96.0}, {key::frame::height, 54.0}, {key::display::exposure, 0.0}};
    for (const std::string& key : names_of(key::camera::view, key::scene::up, key::scene::stage, key::scene::light))
        metered[key] = all.at(key);
    return metered;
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

/// The animation plays in a move if the model is posed by it, and with no move in any case.
void set_moment(const Input& input, View& view) {
    Settings& all = view.settings;
    CameraSetup& setup = view.setup;
    const Rig* rig = input.scene && !input.scene->rig.movers.empty() ? &input.scene->rig : nullptr;
    const double speed = all.get(key::scene::speed);
    if (rig != nullptr && speed > 0 && !has_move(all))
        all.try_emplace(key::move::seconds, std::clamp(rig->seconds / speed, 0.1, 3600.0));
    const bool is_playing = all.contains(key::move::time);
    const double elapsed_s = is_playing ? seconds_at(all, all.get(key::move::time)) : 0;
    setup.time_s = all.get_or(key::scene::time, 0.0) + speed * elapsed_s;
    setup.frame_s = 1 / all.get(key::move::fps);
    setup.frame_number =
        static_cast<int>(std::round(std::min((all.get_or(key::scene::time, 0.0) + elapsed_s) / setup.frame_s, 1e9)));
    setup.shutter_s = all.get(key::lens::shutter);
    if (rig == nullptr || speed == 0 || !(input.scene->pose.time_s || (is_playing && !has_move(all)))) return;
    setup.camera.pose_s =
        elapsed_s > 0 && setup.time_s > rig->seconds ? std::fmod(setup.time_s, rig->seconds) : setup.time_s;
    view.look.leaves_places = is_playing && std::ranges::any_of(input.scene->instances, &Instance::travels);
}

/// `start` are the settings before the move changed them.
void measure_movement(const Settings& start, View& view) {
    CameraSetup& setup = view.setup;
    const auto camera_at = [&](double time) {
        const Settings moved = start.with(
            moved_settings(start, start.get(key::move::loop) ? time - std::floor(time) : std::clamp(time, 0.0, 1.0)));
        Camera camera = camera_of(moved, view.origin);
        camera.tan_half_fov = static_cast<float>(1 / moved.get(key::lens::focal_length));  // only its changes count
        return camera;
    };
    const auto step = [&](double seconds) {
        CameraStep change;
        if (start.contains(key::move::time) && has_move(start)) {
            const double time = start.get(key::move::time);
            change = CameraStep::between(camera_at(time), camera_at(time + seconds / seconds_at(start, 1)));
        }
        if (setup.camera.pose_s) change.pose_s = seconds * start.get(key::scene::speed);
        return change;
    };
    setup.movement = {step(-setup.frame_s), step(-setup.shutter_s / 2), step(setup.shutter_s / 2)};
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

void choose_occlusion_radius(const Input& input, const Suggestion& suggestion, const Settings& start, View& view) {
    // Of the first view, so that shadows stay as they are while the camera is moved.
    const Settings first = suggestion.defaults.with(suggestion.chosen);
    const bool has_first = input.scene && first.contains(key::camera::position) &&
                           first.contains(key::camera::target) && (suggestion.is_offered || !input.composed.empty());
    const Settings& framing = has_first ? first : start;
    const double subject_m = input.picture
                                 ? input.picture->median_m
                                 : glm::distance(framing.get(key::camera::position), framing.get(key::camera::target));
    view.settings.try_emplace(key::scene::occlusion_radius, std::clamp(subject_m / 20, 1e-6, 1e6));
    view.setup.occlusion_radius_m = view.settings.get(key::scene::occlusion_radius);
}

}  // namespace

View resolve_view(const Input& input, const Suggestion& suggestion, const Settings& settings) {
    View view{.name = suggestion.name,
              .chosen = chosen_to_follow(input, suggestion, settings),
              .notices = suggestion.notices};
    Settings& all = view.settings;
    all = suggestion.defaults.with(view.chosen).with(settings).with(suggestion.settled);
    if (input.scene) {
        // A stage's sun turns with the stage.
        if (all.get(key::scene::stage) != "none" && !settings.contains(key::sun::azimuth))
            all.set(key::sun::azimuth, std::remainder(all.get(key::sun::azimuth) + all.get(key::stage::bearing), 360));
        view.origin = world_origin(*input.scene, all);
        if (suggestion.is_offered) view.to_meter = settings_to_meter(input, settings, all);
    }

    CameraSetup& setup = view.setup;
    focus_on_point(view);
    const Settings start = all;
    if (all.contains(key::move::time)) apply_move(input, view);
    setup.camera = camera_of(all, view.origin);
    setup.lens = lens_of(all);
    setup.camera.tan_half_fov = static_cast<float>(setup.lens.tan_half_fov());
    setup.temporal = input.scene && all.get(key::scene::antialiasing) == "temporal";
    view.look = look_of(input, all);
    set_moment(input, view);
    measure_movement(start, view);
    measure_scene(input, view);
    choose_occlusion_radius(input, suggestion, start, view);
    view.traces_light = has_light_to_trace(input, view);
    for (std::string& notice : view_notices(input, settings, view)) view.notices.push_back(std::move(notice));
    return view;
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
