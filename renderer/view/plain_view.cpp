#include "view/plain_view.hpp"

#include <algorithm>
#include <cmath>

#include "base/quantile.hpp"
#include "input/placement.hpp"
#include "viewfinder/survey.hpp"

namespace doflab {
namespace {

constexpr float sensor_half_height_mm = 12;

std::vector<glm::vec3> placed_points(const Input& input, const glm::mat4& placement) {
    std::vector<glm::vec3> points = input.scene_points;
    for (glm::vec3& point : points) point = placement * glm::vec4(point, 1);
    return points;
}

/// The model's bounds; or, for a small subject on a vast ground, the subject's.
Bounds subject_bounds(const Bounds& whole, const std::vector<glm::vec3>& points) {
    if (points.size() < 1000) return whole;
    Bounds dense;
    for (int axis = 0; axis < 3; ++axis) {
        dense.min[axis] = quantile(points, axis, 0.03);
        dense.max[axis] = quantile(points, axis, 0.97);
    }
    return dense.radius() > 0 && dense.radius() < 0.2F * whole.radius() ? dense : whole;
}

void frame_bounds(Camera& camera, const Bounds& bounds, glm::vec3 facing) {
    const glm::vec3 size = bounds.max - bounds.min;
    const float rise = size.y < 0.1F * std::min(size.x, size.z) ? 0.6F : 0.3F;
    glm::vec3 backward = glm::normalize(glm::vec3(0.4F, rise, 1));
    // An open model, such as a room with one wall missing, is looked into from its open side.
    if (const glm::vec3 level(facing.x, 0, facing.z); glm::length(level) > 0.08F && glm::dot(level, backward) <= 0) {
        const glm::vec3 ahead = glm::normalize(level);
        backward = glm::normalize(ahead + 0.12F * glm::vec3(ahead.z, 0.8F, -ahead.x));
    }
    const glm::mat3 view_from_world = glm::transpose(Camera{.position = backward}.axes());
    float distance = 1e-4F;
    for (int i = 0; i < 8; ++i) {
        const glm::vec3 corner = view_from_world * (bounds.corner(i) - bounds.center());
        const glm::vec2 needed = glm::abs(glm::vec2(corner)) / camera.half_extent();
        distance = std::max(distance, corner.z + 1.04F * std::max(needed.x, needed.y));
    }
    camera.target = bounds.center();
    camera.position = camera.target + backward * distance;
}

/// The depth of the nearer part of what is in view; none if nothing is.
std::optional<float> subject_depth(const Camera& camera, const std::vector<glm::vec3>& points) {
    const glm::mat3 view_from_world = glm::transpose(camera.axes());
    std::vector<float> depths;
    for (const glm::vec3& point : points) {
        const glm::vec3 seen = view_from_world * (point - camera.position);
        if (glm::all(glm::lessThan(glm::abs(glm::vec2(seen)), -seen.z * camera.half_extent())))
            depths.push_back(-seen.z);
    }
    return depths.empty() ? std::nullopt : std::optional(quantile(depths, 0.3));
}

/// Level, whatever its roll. None if it sees nothing.
std::optional<Camera> file_camera(const SceneCamera& own, const glm::mat4& placement, glm::ivec2 size_px,
                                  const std::vector<glm::vec3>& points, const Bounds& bounds) {
    Camera camera = camera_of(own, placement, bounds);
    camera.size_px = size_px;
    camera.roll_rad = 0;
    const std::optional<float> depth = subject_depth(camera, points);
    if (!depth) return std::nullopt;
    camera.target = camera.position + glm::normalize(glm::mat3(placement) * own.forward) * *depth;
    return camera;
}

}  // namespace

Camera whole_model_camera(const Input& input, const glm::mat4& placement, glm::ivec2 size_px) {
    Camera camera{.size_px = size_px};
    frame_bounds(camera, subject_bounds(input.scene->bounds.transformed(placement), placed_points(input, placement)),
                 glm::mat3(placement) * input.scene_facing / glm::length(glm::vec3(placement[0])));
    return camera;
}

Settings plain_view(const Input& input, const Settings& settings) {
    const Scene& scene = *input.scene;
    const glm::mat4 placement = world_from_scene(settings);
    const std::vector<glm::vec3> points = placed_points(input, placement);
    Camera camera =
        whole_model_camera(input, placement, {settings.get(key::frame::width), settings.get(key::frame::height)});
    if (const auto index = static_cast<std::size_t>(settings.get(key::camera::index));
        index >= 1 && index <= scene.cameras.size()) {
        const Bounds subject = subject_bounds(scene.bounds.transformed(placement), points);
        camera = file_camera(scene.cameras[index - 1], placement, camera.size_px, points, subject).value_or(camera);
    }
    const glm::dvec3 origin = world_origin(scene, settings);
    const float focus = subject_depth(camera, points).value_or(glm::distance(camera.position, camera.target));
    return lights_for(scene, placement, camera)
        .with({{key::camera::position, glm::dvec3(camera.position) + origin},
               {key::camera::target, glm::dvec3(camera.target) + origin},
               {key::lens::focal_length, std::round(1e3 * sensor_half_height_mm / camera.tan_half_fov) / 1e3},
               {key::lens::focus, double{focus}}});
}

}  // namespace doflab
