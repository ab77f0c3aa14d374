#include "optics/camera.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>

namespace doflab {

glm::mat3 Camera::axes() const {
    const glm::vec3 backward = position == target ? glm::vec3(0, 0, 1) : glm::normalize(position - target);
    const glm::vec3 level = glm::cross(glm::vec3(0, 1, 0), backward);
    // Looking straight up or down, any level direction would do.
    const glm::vec3 right = glm::length(level) > 1e-6F ? glm::normalize(level) : glm::vec3(1, 0, 0);
    const glm::vec3 rolled = right * std::cos(roll_rad) + glm::cross(backward, right) * std::sin(roll_rad);
    return {rolled, glm::cross(backward, rolled), backward};
}

glm::vec2 Camera::half_extent() const {
    return tan_half_fov * glm::vec2(size_px) / static_cast<float>(size_px.y);
}

glm::vec3 Camera::ray(glm::vec2 uv) const {
    return axes() * glm::vec3((2.0F * uv - 1.0F) * half_extent(), -1);
}

CameraStep CameraStep::between(const Camera& from, const Camera& to) {
    return {to.position - from.position, to.target - from.target, std::log(to.tan_half_fov / from.tan_half_fov),
            to.roll_rad - from.roll_rad, to.pose_s.value_or(0) - from.pose_s.value_or(0)};
}

Camera CameraStep::applied_to(Camera camera, float share) const {
    camera.position += share * position;
    camera.target += share * target;
    camera.tan_half_fov *= std::exp(share * zoom);
    camera.roll_rad += share * roll_rad;
    if (camera.pose_s) *camera.pose_s += share * pose_s;
    return camera;
}

Camera Movement::in_shutter(const Camera& camera, float moment) const {
    return to_closing.applied_to(to_opening.applied_to(camera, moment * (moment - 1) / 2), moment * (moment + 1) / 2);
}

glm::vec3 eye_position(const Camera& camera, const ViewSample& sample) {
    return camera.position + camera.axes() * glm::vec3(sample.aperture_m, 0);
}

glm::vec3 sample_ray(const Camera& camera, const ViewSample& sample, glm::vec2 uv) {
    const glm::vec2 slope = (2.0F * (uv + sample.jitter_px / glm::vec2(camera.size_px)) - 1.0F) * camera.half_extent();
    const glm::vec2 shear = sample.aperture_m / sample.focus_m * (1 - glm::dot(sample.tilt, slope));
    return camera.axes() * glm::vec3(slope - shear, -1);
}

glm::mat4 clip_from_world(const Camera& camera, const ViewSample& sample) {
    const glm::mat4 view_from_world =
        glm::translate(glm::mat4(glm::transpose(camera.axes())), -eye_position(camera, sample));
    const glm::vec2 scale = 1.0F / camera.half_extent();
    // Moving the eye by a moves the focus plane's picture by -a/focus; the shear moves it back.
    const glm::vec2 shear = sample.aperture_m / sample.focus_m;
    // On a tilted plane that shear is linear in the pixel's own slope, so a matrix still undoes sample_ray.
    const glm::mat2 untilt =
        glm::mat2(1) - glm::outerProduct(shear, sample.tilt) / std::max(1 + glm::dot(shear, sample.tilt), 0.01F);
    const glm::vec2 shift = scale * (untilt * shear) - 2.0F * sample.jitter_px / glm::vec2(camera.size_px);
    const float depth_scale = camera.near_m / (camera.far_m - camera.near_m);
    const glm::mat4 clip_from_view(glm::vec4(scale * untilt[0], 0, 0), glm::vec4(scale * untilt[1], 0, 0),
                                   glm::vec4(-shift, depth_scale, -1), glm::vec4(0, 0, depth_scale * camera.far_m, 0));
    return clip_from_view * view_from_world;
}

}  // namespace doflab
