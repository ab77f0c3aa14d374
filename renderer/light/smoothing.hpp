#pragma once

#include "light/surfels.hpp"

// Values spread along the surfels' links, so never through a wall or round a corner.
namespace doflab {

void smooth(const Surfels& surfels, std::vector<glm::vec3>& values, int passes);

/// Smooths each surfel's light as far as its noise needs. `variances` are of its luminance.
void remove_noise(const Surfels& surfels, std::vector<glm::vec4>& light, std::vector<float> variances);

/// Where a wall is thinner than a cell, a dark room's pixels would blend in the bright nodes outside. This dims those.
void seal_walls(const Surfels& surfels, std::vector<glm::vec4>& light);

}  // namespace doflab
