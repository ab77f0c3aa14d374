#include "view/suggestion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/limits.hpp"
#include "input/placement.hpp"
#include "input/stage.hpp"
#include "view/offered_views.hpp"
#include "view/plain_view.hpp"
#include "viewfinder/survey.hpp"

namespace doflab {
namespace {

Settings picture_size(const Picture& picture, const Settings& settings, const std::string& name) {
    const int longest = std::max(picture.color.width, picture.color.height);
    if (longest > limits::frame_side_px && !settings.contains(key::frame::width)) {
        fail("{}: is {} px a side, over the frame's limit of {}; give a smaller --size", name, longest,
             limits::frame_side_px);
    }
    return {{key::frame::width, static_cast<double>(picture.color.width)},
            {key::frame::height, static_cast<double>(picture.color.height)}};
}

Settings picture_view(const Picture& picture, const Settings& lens) {
    double focal_length_mm = lens.get_or(key::lens::focal_length, 50.0);
    const Image z = picture.z_for(lens.get(key::lens::sensor_height) / (2 * focal_length_mm));
    const Focusing focusing = choose_focus(sight_of_picture(picture.color, z));
    const double focus_m = with_digits(focusing.focus > 0 ? focusing.focus : picture.median_m, 4);
    // The picture's view is fixed, so a longer lens only blurs more, which a far subject needs.
    for (const double longer : {85.0, 135.0, 200.0, 300.0}) {
        if (!picture.along_rays && real_fstop(focal_length_mm, focus_m, focusing.blur) < 1.2) focal_length_mm = longer;
    }
    return {{key::camera::position, glm::dvec3(0)},
            {key::camera::target, glm::dvec3(0, 0, -picture.median_m)},
            {key::lens::focal_length, focal_length_mm},
            {key::lens::focus, focus_m},
            {key::lens::fstop, real_fstop(focal_length_mm, focus_m, focusing.blur)},
            {key::display::tonemap, picture.displayed ? "clamp" : "neutral"}};
}

std::string light_of(const Input& input, const Settings& settings) {
    if (!chooses_light(settings)) return settings.get(key::scene::light);
    // Bundled scenes have their bounced light baked in.
    return input.composed.empty() ? "traced" : "direct";
}

/// `aspect` is the frame's width over its height.
Settings offered_view(const Input& input, double aspect, Suggestion& suggestion) {
    const Settings& settings = suggestion.request;
    std::vector<std::string>& notices = suggestion.notices;
    Progress unwatched;
    const std::vector<Viewpoint> views = offered_views(input, settings, unwatched);
    const std::size_t index = chosen_view(input, views, settings);
    const Viewpoint& view = views[index];
    suggestion.name = view.name;
    if (!view.notice.empty()) notices.push_back(view.notice);

    const double scale = settings.get_or(key::scene::scale, view.miniature_scale.value_or(view.scale));
    if (scale != 1 && !settings.contains(key::scene::scale)) {
        const glm::vec3 size = input.body.size();
        const double across = std::max({size.x, size.y, size.z});
        notices.push_back(fmt::format("{} is shown {:g} m across, not {:g} m, to suit a real lens (scene.scale = {:g})",
                                      input.name, with_digits(across * scale, 3), with_digits(across, 3), scale));
    }
    const Settings placed = settings.with({{key::scene::scale, scale}});
    const glm::dvec3 origin = world_origin(*input.scene, placed);
    Settings chosen = lights_for(*input.scene, world_from_scene(placed), view.camera);
    if (view.to_sun && !chosen.contains(key::sun::color)) {
        for (const auto& [key, degrees] : sun_from(*view.to_sun)) chosen[key] = std::round(std::get<double>(degrees));
    }
    if (light_of(input, settings) == "traced" && !input.panorama) {
        // Little of the sky gets indoors, and beside the sun it would leave the shade black.
        if (view.to_sun) chosen.set(key::sky::intensity, 4.0);
        if (view.sees_its_lamp && settings.get_or(key::scene::stage, "") != "day")
            chosen = chosen.with({{key::scene::stage, "night"}, {key::sun::intensity, 0.0}});
    }
    const double widening = std::max(1.0, std::min<double>(view.subject_width, 16.0 / 9) / aspect);
    const double focal_length_mm = std::round(12e3 / (view.camera.tan_half_fov * widening)) / 1e3;
    const double focus_m = with_digits(view.focusing.focus * scale, 4);
    const double roll = std::round(glm::degrees(view.camera.roll_rad) * 100.0) / 100 + 0.0;
    if (view.stage) chosen = chosen.with(stage_place_settings(*view.stage, scale, origin));
    return chosen.with({{key::camera::view, static_cast<double>(index + 1)},
                        {key::camera::position, glm::dvec3(view.camera.position) * scale + origin},
                        {key::camera::target, glm::dvec3(view.camera.target) * scale + origin},
                        {key::camera::roll, roll},
                        {key::scene::scale, scale},
                        {key::lens::focal_length, focal_length_mm},
                        {key::lens::focus, focus_m},
                        {key::lens::fstop, real_fstop(focal_length_mm, focus_m, view.focusing.blur)}});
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
    if (own_lamp) light.erase(key::sun::intensity);
    return light;
}

void suggest_for_model(const Input& input, Suggestion& suggestion) {
    const Settings& request = suggestion.request;
    const Settings all = suggestion.defaults.with(request);
    if (const std::size_t cameras = input.scene->cameras.size();
        std::cmp_greater(all.get(key::camera::index), std::max<std::size_t>(cameras, 1)))
        fail<UsageError>("camera.index is {}, and {} has {} cameras", all.get(key::camera::index), input.name, cameras);

    Settings& chosen = suggestion.chosen;
    suggestion.is_offered = uses_offered_view(input, request);
    suggestion.name = uses_composed_view(input, request) ? "composed" : "as saved";
    chosen = suggestion.is_offered
                 ? offered_view(input, all.number(key::frame::width) / all.number(key::frame::height), suggestion)
                 : plain_view(input, all);
    if (places_camera(request)) suggestion.notices.clear();  // they are of a view that has been left
    if (const ScenePose& pose = input.scene->pose; pose.time_s) {
        chosen.set(key::scene::time, *pose.time_s);
        if (!pose.animation.empty()) chosen.set(key::scene::animation, pose.animation);
    }

    Settings own = input.composed;
    if (!uses_composed_view(input, request)) {
        own.take_group("camera");
        own.take_group("lens");
    }
    own = own.with(choose_stage(input, request, chosen));
    if (input.panorama) {
        own.erase(key::sun::intensity);
        chosen.set(key::sun::intensity, 0.0);
    }
    for (const auto& [key, value] : own) chosen.erase(key);
    suggestion.defaults = suggestion.defaults.with(own);
    chosen.set(key::scene::light, light_of(input, request));
    for (const std::string& key : names_of(key::scene::stage, key::scene::light, key::camera::view)) {
        if (chosen.contains(key)) suggestion.settled[key] = chosen.at(key);
    }
}

}  // namespace

Settings view_request(const Settings& settings) {
    Settings request;
    for (const std::string& key :
         names_of(key::frame::width, key::frame::height, key::camera::view, key::camera::index, key::scene::up,
                  key::scene::scale, key::scene::stage, key::scene::light, key::scene::shading)) {
        if (settings.contains(key)) request[key] = settings.at(key);
    }
    // Distances along rays give no z, and so no focus, until the field of view is known.
    for (const std::string& key : names_of(key::lens::focal_length, key::lens::sensor_height)) {
        if (settings.contains(key) && settings.get_or(key::input::depth_encoding, "") == "distance")
            request[key] = settings.at(key);
    }
    // Of these, it matters only whether they are given.
    for (const std::string& key : names_of(key::camera::position, key::camera::target, key::scene::background)) {
        if (settings.contains(key)) request[key] = glm::dvec3(0);
    }
    return request;
}

Suggestion suggest_view(const Input& input, const Settings& request) {
    static const Settings fallbacks = core_schema().fallbacks();
    Suggestion suggestion{.request = request, .defaults = fallbacks};
    if (input.picture) {
        suggestion.defaults = fallbacks.with(picture_size(*input.picture, request, input.name));
        suggestion.chosen = picture_view(*input.picture, fallbacks.with(request));
    } else {
        suggest_for_model(input, suggestion);
    }
    return suggestion;
}

}  // namespace doflab
