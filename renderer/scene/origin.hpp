#pragma once

#include <cmath>
#include <glm/glm.hpp>
#include <vector>

#include "base/quantile.hpp"

namespace doflab {

/// Where to measure a model from, given some of its points. Floats 4,000 km out are a quarter of a metre apart, so
/// along an axis where most points lie far out for their spread, this is among them. Along any other it is 0.
/// A float holds it exactly.
inline glm::dvec3 origin_for(const std::vector<glm::dvec3>& points) {
    constexpr double far_out = 1e4;  // from here on, floats lose the third decimal
    glm::dvec3 origin(0);
    for (int axis = 0; axis < 3 && !points.empty(); ++axis) {
        const double middle = quantile(points, axis, 0.5);
        if (std::abs(middle) < far_out) continue;
        const double spread = std::min(quantile(points, axis, 0.75) - middle, middle - quantile(points, axis, 0.25));
        if (std::abs(middle) > 32 * spread) origin[axis] = static_cast<float>(std::round(middle));
    }
    return origin;
}

}  // namespace doflab
