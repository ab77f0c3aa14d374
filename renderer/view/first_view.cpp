#include "view/first_view.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/names.hpp"
#include "input/placement.hpp"
#include "input/stage.hpp"
#include "view/plain_view.hpp"
#include "viewfinder/survey.hpp"

namespace doflab {
namespace {

constexpr const char* whole_model = "The whole model";

std::size_t chosen_index(const Input& input, const std::vector<Viewpoint>& views, const Settings& settings) {
    if (settings.contains(key::camera::index)) {
        const int camera = settings.get(key::camera::index);
        const auto found = std::ranges::find_if(views, [&](const Viewpoint& view) {
            return view.file_camera == camera && (camera > 0 || view.name == whole_model);
        });
        if (found != views.end()) return found - views.begin();
    }
    // A focus that is given alone was measured for the file's camera, if there is one.
    if (settings.contains(key::lens::focus) && !settings.contains(key::camera::view) && views[0].file_camera > 0)
        return 0;
    const auto number = static_cast<std::size_t>(settings.get_or(key::camera::view, 0));
    if (number == 0) return std::ranges::find_if(views, &Viewpoint::is_best) - views.begin();
    if (number <= views.size()) return number - 1;
    std::vector<std::string> names;
    names.reserve(views.size());
    for (const Viewpoint& view : views) names.push_back(fmt::format("{} ({})", names.size() + 1, view.name));
    fail<UsageError>("camera.view is {}, and {} has the views {}", number, input.name, join(names, ", "));
}

}  // namespace

std::vector<Viewpoint> offered_views(const Input& input, const Settings& settings, Progress& progress) {
    if (has_offered_views(input, settings)) return input.views.at(settings.get_or(key::scene::up, "y"));
    const glm::mat3 turn = upright_from_scene(settings);
    const Viewpoint whole{.name = whole_model,
                          .camera = whole_model_camera(input, glm::mat4(turn), Camera().size_px),
                          .subject_width = 16.0F / 9};
    return survey(*input.scene, input.body, turn, whole, progress);
}

bool has_offered_views(const Input& input, const Settings& settings) {
    return input.views.contains(settings.get_or(key::scene::up, "y"));
}

std::shared_ptr<const Input> with_offered_views(std::shared_ptr<const Input> input, const Settings& settings,
                                                Progress& progress) {
    if (!input->scene || has_offered_views(*input, settings)) return input;
    auto surveyed = std::make_shared<Input>(*input);
    surveyed->views[settings.get_or(key::scene::up, "y")] = offered_views(*input, settings, progress);
    return surveyed;
}

bool places_camera(const Settings& settings) {
    return settings.contains(key::camera::position) || settings.contains(key::camera::target);
}

bool uses_composed_view(const Input& input, const Settings& settings) {
    // It is of the scene as that was made; scaled or turned, the scene is framed like any other.
    return !input.composed.empty() && world_from_scene(settings) == glm::mat4(1) &&
           settings.get_or(key::camera::index, std::max(settings.get_or(key::camera::view, 0), 1)) == 1;
}

bool uses_offered_view(const Input& input, const Settings& settings) {
    if (!input.scene || uses_composed_view(input, settings)) return false;
    return settings.contains(key::camera::view) || !places_camera(settings);
}

bool chooses_light(const Settings& settings) {
    return settings.get_or(key::scene::light, "auto") == "auto";
}

std::string light_of(const Input& input, const Settings& settings) {
    if (!chooses_light(settings)) return settings.get(key::scene::light);
    // Bundled scenes have their bounced light baked in.
    return input.composed.empty() ? "traced" : "direct";
}

double real_fstop(double focal_length_mm, double focus_m, double blur) {
    constexpr std::array marked{1.0, 1.2, 1.4, 1.8, 2.0, 2.5,  2.8,  3.5,  4.0,
                                4.5, 5.6, 6.3, 8.0, 9.0, 11.0, 13.0, 16.0, 22.0};
    const double exact =
        Lens{.focal_length_m = focal_length_mm / 1000, .fstop = 1, .focus_m = focus_m}.blur_at_infinity() / blur;
    return std::ranges::min(marked, {}, [&](double fstop) { return std::abs(std::log(fstop / exact)); });
}

bool is_in_file_units(const Viewpoint& view, const Settings& settings) {
    return settings.contains(key::lens::focus) && !settings.contains(key::camera::view) &&
           (view.file_camera > 0 || view.name == whole_model);
}

Settings offered_view_settings(const Input& input, const Settings& settings, double aspect,
                               std::vector<std::string>& notices) {
    Progress unwatched;
    const std::vector<Viewpoint> views = offered_views(input, settings, unwatched);
    const std::size_t index = chosen_index(input, views, settings);
    const Viewpoint& view = views[index];
    if (!view.notice.empty()) notices.push_back(view.notice);

    const double own_scale = view.miniature_scale.value_or(view.scale);
    const double scale = settings.get_or(key::scene::scale, is_in_file_units(view, settings) ? 1 : own_scale);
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

std::string view_name(const Input& input, const Settings& settings) {
    if (!uses_offered_view(input, settings)) return uses_composed_view(input, settings) ? "composed" : "as saved";
    Progress unwatched;
    const std::vector<Viewpoint> views = offered_views(input, settings, unwatched);
    return views[chosen_index(input, views, settings)].name;
}

Settings picture_view_settings(const Picture& picture) {
    const Focusing focusing = choose_focus(sight_of_picture(picture.color, picture.depth));
    const double focus_m = with_digits(focusing.focus > 0 ? focusing.focus : picture.median_m, 4);
    // The picture's view is fixed, so a longer lens only blurs more, which a far subject needs.
    double focal_length_mm = 50;
    for (const double longer : {85.0, 135.0, 200.0, 300.0}) {
        if (real_fstop(focal_length_mm, focus_m, focusing.blur) < 1.2) focal_length_mm = longer;
    }
    return {{key::camera::position, glm::dvec3(0)},
            {key::camera::target, glm::dvec3(0, 0, -picture.median_m)},
            {key::lens::focal_length, focal_length_mm},
            {key::lens::focus, focus_m},
            {key::lens::fstop, real_fstop(focal_length_mm, focus_m, focusing.blur)},
            {key::display::tonemap, picture.displayed ? "clamp" : "neutral"}};
}

void hold_offered_view(Settings& settings) {
    if (settings.contains(key::input::scene) && !places_camera(settings)) settings.try_emplace(key::camera::view, 0.0);
}

}  // namespace doflab
