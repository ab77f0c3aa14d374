#include "editor/model/navigation.hpp"

#include <algorithm>
#include <cmath>

#include "view/offered_views.hpp"

namespace doflab::editor {
namespace {

constexpr double radians_per_height = 1.6;

struct Pose {
    glm::dvec3 position;
    glm::dvec3 target;

    glm::dvec3 arm() const { return position - target; }
};

/// The view may be a frame behind the settings.
Pose pose_of(const Settings& settings, const View& view) {
    const auto present = [&](Key<glm::dvec3> key) { return settings.get_or(key, view.settings.get(key)); };
    return {present(key::camera::position), present(key::camera::target)};
}

/// The focus is set too, since by default it would follow the camera.
void place(Settings& settings, const Pose& pose, double focus_m) {
    constexpr double limit = 1e9;
    settings.set(key::camera::position, glm::clamp(pose.position, -limit, limit));
    settings.set(key::camera::target, glm::clamp(pose.target, -limit, limit));
    settings.set(key::lens::focus, std::min(focus_m, limit));
}

glm::dvec3 swung(glm::dvec3 arm, glm::dvec2 drag) {
    const double length = glm::length(arm);
    const double azimuth = std::atan2(arm.x, arm.z) - drag.x * radians_per_height;
    const double elevation = std::clamp(std::asin(arm.y / length) + drag.y * radians_per_height, -1.55, 1.55);
    return length * glm::dvec3(std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                               std::cos(azimuth) * std::cos(elevation));
}

void shift(Settings& settings, const View& view, glm::dvec3 in_arm_lengths) {
    const Pose pose = pose_of(settings, view);
    const glm::dvec3 by = in_arm_lengths * glm::length(pose.arm());
    place(settings, {pose.position + by, pose.target + by}, view.setup.lens.focus_m);
}

}  // namespace

void orbit(Settings& settings, const View& view, glm::vec2 drag) {
    const Pose pose = pose_of(settings, view);
    place(settings, {pose.target + swung(pose.arm(), drag), pose.target}, view.setup.lens.focus_m);
}

void pan(Settings& settings, const View& view, glm::vec2 drag) {
    const Camera& camera = view.setup.camera;
    shift(settings, view, camera.axes() * glm::vec3(-drag.x, drag.y, 0) * (2 * camera.tan_half_fov));
}

void dolly(Settings& settings, const View& view, float steps) {
    const Pose pose = pose_of(settings, view);
    const double length = glm::length(pose.arm());
    const double next =
        std::max(length * std::pow(0.9, steps), std::max(1e-3, 1e-5 * glm::length(pose.target - view.origin)));
    place(settings, {pose.target + pose.arm() * (next / length), pose.target},
          std::max(view.setup.lens.focus_m + next - length, 0.1 * next));
}

void look_round(Settings& settings, const View& view, glm::vec2 drag) {
    const Pose pose = pose_of(settings, view);
    // Slower through a longer lens, so that the picture moves as fast through any.
    const float pace = std::min(2 * view.setup.camera.tan_half_fov, 1.0F);
    place(settings, {pose.position, pose.position - swung(pose.arm(), drag * pace)}, view.setup.lens.focus_m);
}

void walk(Settings& settings, const View& view, glm::vec3 way, double seconds) {
    const glm::dvec3 right = Camera{.position = pose_of(settings, view).arm()}.axes()[0];
    const glm::dvec3 up(0, 1, 0);
    shift(settings, view, glm::dmat3(right, up, glm::cross(up, right)) * glm::normalize(glm::dvec3(way)) * seconds);
}

glm::dvec3 point_at(const View& view, glm::vec2 uv, double z_m) {
    return view.settings.get(key::camera::position) + glm::dvec3(view.setup.camera.ray({uv.x, 1 - uv.y})) * z_m;
}

void aim_at(Settings& settings, const View& view, glm::dvec3 point) {
    const glm::dvec3 position = pose_of(settings, view).position;
    place(settings, {position, point}, glm::distance(position, point));
}

void reset_camera(Settings& settings) {
    for (const std::string& key : names_of(key::camera::position, key::camera::target, key::camera::roll,
                                           key::lens::focus, key::lens::focus_point))
        settings.erase(key);
    hold_offered_view(settings);
}

void take_view(Settings& settings, std::size_t number) {
    settings.take_group("camera");
    settings.take_group("stage");
    for (const std::string& key : names_of(key::lens::focus, key::lens::focus_point, key::lens::focal_length,
                                           key::sun::azimuth, key::sun::elevation, key::display::exposure))
        settings.erase(key);
    settings.set(key::camera::view, static_cast<double>(number));
}

}  // namespace doflab::editor
