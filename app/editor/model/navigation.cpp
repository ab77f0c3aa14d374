#include "editor/model/navigation.hpp"

#include <algorithm>
#include <cmath>

namespace doflab::editor {
namespace {

/// The focus is set too, since by default it would follow the camera.
void place(Settings& settings, glm::dvec3 position, glm::dvec3 target, double focus_m) {
    constexpr double limit = 1e9;
    settings["camera.position"] = glm::clamp(position, -limit, limit);
    settings["camera.target"] = glm::clamp(target, -limit, limit);
    settings["lens.focus"] = std::min(focus_m, limit);
}

}  // namespace

void orbit(Settings& settings, const Shot& shot, glm::vec2 drag) {
    constexpr double radians_per_height = 1.6;
    const glm::dvec3 target = shot.camera.target;
    const glm::dvec3 arm = glm::dvec3(shot.camera.position) - target;
    const double length = glm::length(arm);
    const double azimuth = std::atan2(arm.x, arm.z) - drag.x * radians_per_height;
    const double elevation = std::clamp(std::asin(arm.y / length) + drag.y * radians_per_height, -1.55, 1.55);
    const glm::dvec3 direction(std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                               std::cos(azimuth) * std::cos(elevation));
    place(settings, target + direction * length, target, shot.lens.focus_m);
}

void pan(Settings& settings, const Shot& shot, glm::vec2 drag) {
    const Camera& camera = shot.camera;
    const float frame_height_m = 2 * camera.tan_half_fov * glm::distance(camera.position, camera.target);
    const glm::vec3 shift = camera.axes() * glm::vec3(-drag.x, drag.y, 0) * frame_height_m;
    place(settings, camera.position + shift, camera.target + shift, shot.lens.focus_m);
}

void dolly(Settings& settings, const Shot& shot, float steps) {
    const glm::dvec3 target = shot.camera.target;
    const glm::dvec3 arm = glm::dvec3(shot.camera.position) - target;
    const double length = glm::length(arm);
    const double next = std::max(length * std::pow(0.9, steps), std::max(1e-3, 1e-5 * glm::length(target)));
    place(settings, target + arm * (next / length), target, std::max(shot.lens.focus_m + next - length, 0.1 * next));
}

}  // namespace doflab::editor
