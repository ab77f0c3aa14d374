#pragma once

#include "scene/scene.hpp"

namespace doflab {

/// A point of a mesh's triangle, and its material there. Maps are read without filtering.
struct MeshPoint {
    const Scene* scene = nullptr;
    const Mesh* mesh = nullptr;
    std::uint32_t triangle = 0;
    glm::vec2 weights{0};  // of the second and third corners

    const Material& material() const { return scene->materials[mesh->material]; }
    glm::vec4 base_color() const;
    glm::vec3 emission() const;
    /// The one for shading, in the mesh's space.
    glm::vec3 normal() const;
    /// Whether it stops most light. Clear glass and the cut-out parts of leaves do not.
    bool is_solid() const;
};

}  // namespace doflab
