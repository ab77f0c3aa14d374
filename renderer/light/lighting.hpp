#pragma once

#include <memory>
#include <vector>

#include "base/constants.hpp"
#include "scene/scene.hpp"

// What the tracing of light starts from, and what it gives. All is in the world's space. "Light" is what a white matte
// surface sends back: irradiance over π.
namespace doflab {

/// The strongest this many point and spot lights are drawn at each pixel. The others shine only in traced light.
inline constexpr std::size_t max_lamps = 32;

struct Lighting {
    std::shared_ptr<const Scene> model;
    glm::mat4 world_from_model{1};
    Bounds body;  // the model without its stray parts
    std::shared_ptr<const Scene> stage;
    glm::mat4 world_from_stage{1};
    Image sky;  // a small panorama
    glm::vec3 to_sun{0, 1, 0};
    glm::vec3 sun_light{0};
    std::vector<Light> lamps;    // the strongest first
    bool leaves_places = false;  // parts that travel are lit, but stop no light
};

/// A lattice has light at its nodes, for each of six sides: +x, -x, +y, -y, +z and -z. A stage has six more, so that
/// its floor's light does not mix with the model's. Only the bricks of nodes that surfaces pass through are kept.
/// shaders/scene/traced_light.glsl reads this.
struct LightVolume {
    static constexpr int brick_cells = 4;

    glm::vec3 origin{0};  // of node 0
    float cell_m = 1;
    Bounds core;  // from here to `reach`, it gives way to the open sky's light
    Bounds reach;
    int sides = 6;
    glm::ivec3 index_size{0};          // in bricks, with the sides one behind the other
    std::vector<std::uint32_t> index;  // each brick's place in the atlas, a byte for each axis; 0 for none
    glm::ivec3 atlas_size{0};
    std::vector<std::uint32_t> atlas;  // as RGB9_E5: all light but that straight from the sun and the drawn lamps
    std::vector<std::uint8_t> lamps;   // the share of those lamps' light that arrives, laid out alike
};

/// What is seen from one place, for shiny surfaces near it to reflect.
struct ReflectionProbe {
    glm::vec3 position{0};
    Bounds room;                   // roughly where the things that it sees are
    const Mesh* mirror = nullptr;  // the mirror or glass in whose middle it is
    float ball_index = 0;          // of refraction, if that is a ball of solid glass
    Image panorama;
};

struct TracedLight {
    LightVolume volume;
    std::vector<ReflectionProbe> probes;
};

inline float luminance(glm::vec3 color) {
    return glm::dot(color, {0.2126F, 0.7152F, 0.0722F});
}

/// A panorama's direction at a point of its picture, as in shaders/scene/equirect.glsl.
inline glm::vec3 panorama_direction(glm::vec2 uv) {
    const float longitude = (uv.x - 0.5F) * 2 * pi;
    const float latitude = (uv.y - 0.5F) * pi;
    return {std::sin(longitude) * std::cos(latitude), std::sin(latitude), -std::cos(longitude) * std::cos(latitude)};
}

}  // namespace doflab
