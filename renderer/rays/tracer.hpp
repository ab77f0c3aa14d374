#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/progress.hpp"
#include "rays/mesh_point.hpp"

struct RTCSceneTy;

namespace doflab {

/// One instance of a mesh, where it stands for the rays.
struct Part {
    const Scene* scene = nullptr;
    const Mesh* mesh = nullptr;
    glm::mat4 placed{1};
    bool stops_rays = true;

    const Material& material() const { return scene->materials[mesh->material]; }
    Bounds bounds() const { return mesh->bounds.transformed(placed); }
    /// One of the mesh's normals, as placed: of unit length, or 0.
    glm::vec3 turned(glm::vec3 normal) const;
};

std::vector<Part> parts_of(const Scene& scene, const glm::mat4& placement, bool travellers_stop_rays = true);

struct Hit {
    float distance = 0;   // in lengths of the ray's direction
    glm::vec3 normal{0};  // towards the ray's origin
    bool back = false;    // this is its triangle's back
    bool drawn = true;    // which is not drawn unless the material is double sided
    const Part* part = nullptr;
    MeshPoint point;
};

/// Casts rays with Embree, from any thread. They go through what is not solid.
class Tracer {
public:
    /// The parts' scenes must outlive it. `progress` is only asked whether to stop.
    Tracer(std::vector<Part> parts, Progress& progress);
    Tracer(const Tracer&) = delete;
    Tracer& operator=(const Tracer&) = delete;

    const std::vector<Part>& parts() const { return parts_; }
    /// The first surface, whichever of its sides faces the ray.
    std::optional<Hit> first(glm::vec3 origin, glm::vec3 direction, float from = 0, float to = INFINITY) const;
    /// The first that is drawn. Its `back` also tells whether the ray has gone through one that is not.
    std::optional<Hit> first_drawn(glm::vec3 origin, glm::vec3 direction) const;
    bool is_blocked(glm::vec3 origin, glm::vec3 direction, float to = INFINITY) const;

private:
    std::vector<Part> parts_;
    std::shared_ptr<RTCSceneTy> scene_;
};

}  // namespace doflab
