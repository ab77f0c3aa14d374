#pragma once

#include "light/surfels.hpp"

namespace doflab {

/// The surfels' light in bricks, with the nodes round them filled in so that a shader can blend between any eight.
LightVolume make_volume(const Surfels& surfels, const std::vector<glm::vec4>& light, const Bounds& core);

}  // namespace doflab
