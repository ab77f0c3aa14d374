#pragma once

#include <optional>
#include <vector>

#include "survey/box_tree.hpp"

namespace doflab {

struct Hit {
    float distance = 0;   // in lengths of the ray's direction
    glm::vec3 normal{0};  // towards the ray's origin
    glm::vec3 color{0};
    bool back = false;  // this is its triangle's back
    bool drawn = true;  // which is not drawn unless the material is double sided
    bool glows = false;
};

/// Casts rays into a scene. Glass and the cut-out parts of leaves let them through.
class Tracer {
public:
    /// Rays are given in the space that `turn` takes the scene to. The scene must outlive the tracer.
    Tracer(const Scene& scene, const glm::mat3& turn);

    /// The first surface, whichever of its sides faces the ray.
    std::optional<Hit> first(glm::vec3 origin, glm::vec3 direction, float from = 0) const;
    /// The first that is drawn. Its `back` also tells whether the ray has gone through one that is not.
    std::optional<Hit> first_drawn(glm::vec3 origin, glm::vec3 direction) const;

private:
    const Scene& scene_;
    glm::mat3 turn_;
    std::vector<BoxTree> meshes_;  // of each one's triangles
    BoxTree instances_;
    std::vector<glm::mat4> mesh_from_turned_;
};

}  // namespace doflab
