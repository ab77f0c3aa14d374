#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <optional>

#include "light/lighting.hpp"

namespace doflab {

struct SkyLook {
    glm::vec3 zenith{0};
    glm::vec3 horizon{0};
    glm::vec3 ground{0};
    float clouds = 0;
    float intensity = 1;
    float rotation_rad = 0;
    std::shared_ptr<const Image> panorama;  // in place of the colours and clouds
    glm::vec3 to_sun{0, 1, 0};
    glm::vec3 sun_light{0};  // irradiance on a surface that faces it

    bool operator==(const SkyLook&) const = default;
};

/// All that decides a scene's picture, apart from the model and the camera.
struct Look {
    glm::mat4 world_from_scene{1};  // a rotation and a uniform scale
    bool unlit = false;
    std::optional<glm::vec3> background;
    float light_scale = 1;
    SkyLook sky;
    std::shared_ptr<const Scene> stage;  // opaque surroundings that are drawn with the model
    glm::mat4 world_from_stage{1};
    Bounds bounds;               // of all that is worth a shadow
    bool leaves_places = false;  // the animation is playing, so what travels must leave no traced shadow behind
    std::shared_ptr<const TracedLight> traced;  // without it, the sky and lamps shine through everything

    bool operator==(const Look&) const = default;
};

}  // namespace doflab
