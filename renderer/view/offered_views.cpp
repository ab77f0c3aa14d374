#include "view/offered_views.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/names.hpp"
#include "input/placement.hpp"
#include "view/plain_view.hpp"
#include "viewfinder/survey.hpp"

namespace doflab {

std::size_t chosen_view(const Input& input, const std::vector<Viewpoint>& views, const Settings& settings) {
    if (settings.contains(key::camera::index)) {
        const int camera = settings.get(key::camera::index);
        const auto found = std::ranges::find_if(views, [&](const Viewpoint& view) {
            return view.file_camera == camera && (camera > 0 || view.name == whole_model);
        });
        if (found != views.end()) return found - views.begin();
    }
    const auto number = static_cast<std::size_t>(settings.get_or(key::camera::view, 0));
    if (number == 0) return std::ranges::find_if(views, &Viewpoint::is_best) - views.begin();
    if (number <= views.size()) return number - 1;
    std::vector<std::string> names;
    names.reserve(views.size());
    for (const Viewpoint& view : views) names.push_back(fmt::format("{} ({})", names.size() + 1, view.name));
    fail<UsageError>("camera.view is {}, and {} has the views {}", number, input.name, join(names, ", "));
}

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

double real_fstop(double focal_length_mm, double focus_m, double blur) {
    constexpr std::array marked{1.0, 1.2, 1.4, 1.8, 2.0, 2.5,  2.8,  3.5,  4.0,
                                4.5, 5.6, 6.3, 8.0, 9.0, 11.0, 13.0, 16.0, 22.0};
    const double exact =
        Lens{.focal_length_m = focal_length_mm / 1000, .fstop = 1, .focus_m = focus_m}.blur_at_infinity() / blur;
    return std::ranges::min(marked, {}, [&](double fstop) { return std::abs(std::log(fstop / exact)); });
}

void hold_offered_view(Settings& settings) {
    if (settings.contains(key::input::scene) && !places_camera(settings)) settings.try_emplace(key::camera::view, 0.0);
}

}  // namespace doflab
