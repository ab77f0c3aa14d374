#include "lab/framing.hpp"

#include <algorithm>
#include <cmath>

#include "optics/camera.hpp"

namespace doflab {
namespace {

constexpr float sensor_half_height_mm = 12;

float quantile(std::vector<float> values, double share) {
    const auto chosen = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, chosen);
    return *chosen;
}

double two_digits(double value) {
    return parse_number(fmt::format("{:.2g}", value)).value_or(value);
}

/// The model's bounds; or, for a small subject on a vast ground, the subject's.
Bounds subject_bounds(const Bounds& whole, const std::vector<glm::vec3>& points) {
    if (points.size() < 1000) return whole;
    Bounds dense;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> along;
        along.reserve(points.size());
        for (const glm::vec3& point : points) along.push_back(point[axis]);
        dense.min[axis] = quantile(along, 0.03);
        dense.max[axis] = quantile(along, 0.97);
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

std::optional<Camera> file_camera(Camera camera, const SceneCamera& own, const glm::mat4& placement,
                                  const std::vector<glm::vec3>& points, const Bounds& bounds,
                                  std::vector<std::string>& notices) {
    const glm::vec3 forward = glm::normalize(glm::mat3(placement) * own.forward);
    camera.position = placement * glm::vec4(own.position, 1);
    if (own.orthographic_half_height) {
        camera.tan_half_fov = sensor_half_height_mm / 85;
        const float half_height = *own.orthographic_half_height * glm::length(glm::vec3(placement[0]));
        camera.position +=
            forward * (glm::dot(bounds.center() - camera.position, forward) - half_height / camera.tan_half_fov);
        notices.emplace_back(
            "the file's camera is orthographic, which has no lens; a perspective view of the same area is used");
    } else {
        camera.tan_half_fov = std::clamp(std::tan(own.vertical_fov_rad / 2), 0.003F, 10.0F);
    }
    camera.target = camera.position + forward * bounds.radius();
    const std::optional<float> depth = subject_depth(camera, points);
    if (!depth) {
        notices.emplace_back("the file's camera sees nothing of the model, so the view frames the model instead");
        return std::nullopt;
    }
    camera.target = camera.position + forward * *depth;
    if (glm::dot(camera.axes()[1], glm::normalize(glm::mat3(placement) * own.up)) < 0.98F) {
        notices.emplace_back(
            "the file's camera is tilted sideways, and doflab's stays level. If the model lies on its side, set its up "
            "axis (scene.up)");
    }
    return camera;
}

void suggest_lights(const Scene& scene, const glm::mat4& placement, Settings& suggested) {
    double irradiance = 0;
    for (const Light& light : scene.lights) {
        const float strength = std::max({light.intensity.r, light.intensity.g, light.intensity.b});
        if (light.kind != Light::Kind::directional) {
            const float distance =
                std::max(glm::distance(light.position, scene.bounds.center()), 0.3F * scene.bounds.radius());
            irradiance += strength / std::max(distance * distance, 1e-12F);
        } else if (strength > 0 && !suggested.contains("sun.color")) {
            const glm::dvec3 to_sun = -glm::normalize(glm::mat3(placement) * light.direction);
            suggested["sun.azimuth"] = glm::degrees(std::atan2(to_sun.x, to_sun.z));
            suggested["sun.elevation"] = glm::degrees(std::asin(std::clamp(to_sun.y, -1.0, 1.0)));
            suggested["sun.color"] = glm::dvec3(light.intensity / strength);
            suggested["sun.intensity"] = std::min(double{strength}, 3.5);
        }
    }
    // Exporters write candela in the tens of thousands, for a camera whose exposure we do not have.
    if (irradiance > 4) suggested["scene.light_scale"] = two_digits(4 / irradiance);
}

}  // namespace

glm::mat4 world_from_scene(const Settings& settings) {
    const std::string up = settings.get_or<std::string>("scene.up", "y");
    const float sign = up[0] == '-' ? -1 : 1;
    glm::mat3 turn(1, 0, 0, 0, sign, 0, 0, 0, sign);
    if (up.back() == 'z') turn = glm::mat3(1, 0, 0, 0, 0, -sign, 0, sign, 0);
    if (up.back() == 'x') turn = glm::mat3(0, sign, 0, -sign, 0, 0, 0, 0, 1);
    return glm::mat4(turn * static_cast<float>(settings.get_or("scene.scale", 1.0)));
}

Settings suggested_settings(const Input& input, const Settings& settings, std::vector<std::string>& notices) {
    Settings suggested;
    Camera camera{.position = glm::vec3(0),
                  .size_px = {settings.integer("frame.width"), settings.integer("frame.height")}};
    float focus = 1;
    if (input.picture) {
        focus = input.picture->median_m;
        camera.target = {0, 0, -focus};
    } else {
        const Scene& scene = *input.scene;
        const glm::mat4 placement = world_from_scene(settings);
        std::vector<glm::vec3> points = input.scene_points;
        for (glm::vec3& point : points) point = placement * glm::vec4(point, 1);
        const Bounds bounds = subject_bounds(scene.bounds.transformed(placement), points);
        const auto index = static_cast<std::size_t>(settings.integer("camera.index"));
        if (index > std::max<std::size_t>(scene.cameras.size(), 1)) {
            fail<UsageError>("camera.index is {}, and {} has {} cameras", index, input.name, scene.cameras.size());
        }
        frame_bounds(camera, bounds, glm::mat3(placement) * input.scene_facing / glm::length(glm::vec3(placement[0])));
        if (index >= 1 && index <= scene.cameras.size()) {
            camera = file_camera(camera, scene.cameras[index - 1], placement, points, bounds, notices).value_or(camera);
        }
        focus = subject_depth(camera, points).value_or(glm::distance(camera.position, camera.target));
        suggest_lights(scene, placement, suggested);
        // Without a sun of the file's own, it shines over the viewer's shoulder, whichever way the view faces.
        const glm::vec3 backward = camera.position - camera.target;
        const double bearing = glm::degrees(std::atan2(backward.x, backward.z));
        suggested.try_emplace("sun.azimuth", std::round(std::remainder(bearing + 33, 360)));
        if (input.panorama) suggested["sun.intensity"] = 0.0;
    }
    const double focal_length_m = two_digits(1e-3 * sensor_half_height_mm / camera.tan_half_fov);
    suggested["camera.position"] = glm::dvec3(camera.position);
    suggested["camera.target"] = glm::dvec3(camera.target);
    suggested["lens.focal_length"] = std::round(1e3 * sensor_half_height_mm / camera.tan_half_fov) / 1e3;
    suggested["lens.focus"] = double{focus};
    // Whatever the model's size, the aperture opens until blur is plain to see, even past what a real lens could do.
    const double blur_at_f1 = Lens{.focal_length_m = focal_length_m, .fstop = 1, .focus_m = focus}.blur_at_infinity();
    suggested["lens.fstop"] = two_digits(std::clamp(blur_at_f1 / 0.02, 1e-4, 22.0));
    return suggested;
}

}  // namespace doflab
