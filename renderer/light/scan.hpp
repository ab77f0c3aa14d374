#pragma once

#include <functional>

#include "rays/tracer.hpp"

namespace doflab {

struct ScannedPoint {
    MeshPoint surface;
    glm::vec3 position;
    glm::vec3 face;  // its triangle's normal
    float area;      // that it stands for
};

/// Visits solid points of a part that lie in `box`: at most `spacing` apart, and one on even the smallest triangle.
void scan(const Part& part, const Bounds& box, float spacing, Progress& progress,
          const std::function<void(const ScannedPoint&)>& visit);

}  // namespace doflab
