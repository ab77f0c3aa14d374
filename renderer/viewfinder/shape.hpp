#pragma once

#include <vector>

#include "scene/scene.hpp"

namespace doflab {

struct SurfacePoint {
    glm::vec3 position;
    glm::vec3 normal;  // of the front
};

/// The bounds of a model without its stray parts: those that lie far from the rest, and look small from there.
Bounds body_bounds(const Scene& scene);

/// What can be told of a model without looking at it. It is upright, in its file's units.
struct Shape {
    Bounds body;
    /// The part worth looking at: without a vast ground or a sky dome, if it has them.
    Bounds subject;
    std::vector<SurfacePoint> points;  // on the body; most are on its detailed parts
    std::vector<glm::vec3> outline;    // corners of the subject's triangles, enough to frame it by

    bool has_surroundings() const { return subject.radius() < body.radius(); }
};

Shape measure_shape(const Scene& scene, const Bounds& body, const glm::mat3& turn);

}  // namespace doflab
