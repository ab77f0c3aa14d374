#pragma once

#include "light/sources.hpp"

namespace doflab {

/// By the surfels' indices.
struct GatheredLight {
    std::vector<glm::vec4> stored;  // for LightVolume's atlas, and in alpha for its lamps
    std::vector<glm::vec3> drawn;   // the rest: straight from the sun and the drawn lamps
};

/// A few rays from each surfel find what it sees, and light is passed along them until it has died away. Then many
/// rays gather that light, at most `most_rays` in all. It also finds the surfels' openness, and which are buried.
GatheredLight gather_light(Surfels& surfels, const Sources& sources, double most_rays);

}  // namespace doflab
