#include "view/notices.hpp"

#include <algorithm>
#include <utility>

#include "base/digits.hpp"
#include "base/names.hpp"

namespace doflab {
namespace {

void note_dark_lamps(const Input& input, const View& view, std::vector<std::string>& notices) {
    const auto is_lamp = [](const Light& light) { return light.kind != Light::Kind::directional; };
    const auto lamps = std::ranges::count_if(input.scene->lights, is_lamp);
    if (std::cmp_greater(lamps, max_lamps) && view.settings.get(key::scene::light) == "direct")
        notices.push_back(fmt::format("{} has {} lights; only the strongest {} shine unless scene.light is traced",
                                      input.name, lamps, max_lamps));
}

void note_unused_settings(const Input& input, const Settings& given, std::vector<std::string>& notices) {
    std::vector<std::string> unused;
    for (const auto& [key, value] : given) {
        const std::string_view group = group_of(key);
        const bool for_models =
            group == "sun" || group == "sky" || group == "stage" || key == key::camera::view ||
            key == key::camera::index ||
            (group == "scene" && key != key::scene::time && key != key::scene::speed &&
             key != key::scene::occlusion_radius && key != key::scene::bottom && key != key::scene::top);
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

}  // namespace

std::vector<std::string> view_notices(const Input& input, const Settings& given, const View& view) {
    std::vector<std::string> notices;
    if (input.scene) note_dark_lamps(input, view, notices);
    if (std::string held = focus_held_back(view); !held.empty()) notices.push_back(std::move(held));
    note_memory(view.setup.camera.size_px, notices);
    if (input.picture) note_crop(input, view.setup.camera.size_px, notices);
    note_unused_settings(input, given, notices);
    return notices;
}

std::string focus_held_back(const View& view) {
    const Lens& lens = view.setup.lens;
    if (view.settings.get(key::lens::focus) >= lens.focus_m) return "";
    return fmt::format("the focus is held at {} m: a {} mm lens cannot focus nearer than its focal length",
                       in_digits(lens.focus_m, 3), in_digits(1000 * lens.focal_length_m, 3));
}

}  // namespace doflab
