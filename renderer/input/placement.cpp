#include "input/placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "settings/keys.hpp"
#include "settings/quantity.hpp"

namespace doflab {

glm::mat3 upright_from_scene(const Settings& settings) {
    const std::string up = settings.get_or(key::scene::up, "y");
    const float sign = up[0] == '-' ? -1 : 1;
    if (up.back() == 'z') return {1, 0, 0, 0, 0, -sign, 0, sign, 0};
    if (up.back() == 'x') return {0, sign, 0, -sign, 0, 0, 0, 0, 1};
    return {1, 0, 0, 0, sign, 0, 0, 0, sign};
}

glm::mat4 world_from_scene(const Settings& settings) {
    return glm::mat4(upright_from_scene(settings) * static_cast<float>(settings.get_or(key::scene::scale, 1.0)));
}

glm::dvec3 world_origin(const Scene& scene, const Settings& settings) {
    return glm::dmat3(upright_from_scene(settings)) * scene.origin * settings.get_or(key::scene::scale, 1.0);
}

Settings sun_from(glm::dvec3 to_sun) {
    return {{key::sun::azimuth, glm::degrees(std::atan2(to_sun.x, to_sun.z))},
            {key::sun::elevation, glm::degrees(std::asin(std::clamp(to_sun.y, -1.0, 1.0)))}};
}

Settings lights_for(const Scene& scene, const glm::mat4& placement, const Camera& camera) {
    Settings lights;
    double irradiance = 0;
    for (const Light& light : scene.lights) {
        const float strength = std::max({light.intensity.r, light.intensity.g, light.intensity.b});
        if (light.kind != Light::Kind::directional) {
            const float distance =
                std::max(glm::distance(light.position, scene.bounds.center()), 0.3F * scene.bounds.radius());
            irradiance += strength / std::max(distance * distance, 1e-12F);
        } else if (strength > 0 && !lights.contains(key::sun::color)) {
            lights = sun_from(-glm::normalize(glm::mat3(placement) * light.direction));
            lights.set(key::sun::color, glm::dvec3(light.intensity / strength));
            lights.set(key::sun::intensity, std::min(double{strength}, 3.5));
        }
    }
    // Exporters write candela in the tens of thousands, for a camera whose exposure we do not have.
    if (irradiance > 4) lights.set(key::scene::light_scale, with_digits(4 / irradiance, 2));
    const glm::vec3 backward = camera.position - camera.target;
    const double bearing = glm::degrees(std::atan2(backward.x, backward.z));
    lights.try_emplace(key::sun::azimuth, std::round(std::remainder(bearing + 33, 360)));
    return lights;
}

double with_digits(double value, int significant) {
    return parse_number(fmt::format("{:.{}g}", value, significant)).value_or(value);
}

}  // namespace doflab
