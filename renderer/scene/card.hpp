#pragma once

#include "scene/scene.hpp"

namespace doflab {

/// Adds a rectangle that faces +z, with UVs from 0 to 1.
void add_card(Scene& scene, glm::vec3 center, glm::vec2 half_size, const Material& material);

}  // namespace doflab
