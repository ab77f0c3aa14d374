#include "scene/card.hpp"

#include <utility>

namespace doflab {

void add_card(Scene& scene, glm::vec3 center, glm::vec2 half_size, const Material& material) {
    Mesh mesh{.normals = {4, {0, 0, 1}},
              .uv0 = {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
              .indices = {0, 1, 2, 0, 2, 3},
              .material = static_cast<int>(scene.materials.size())};
    for (const glm::vec2 uv : mesh.uv0) {
        mesh.bounds.include(mesh.positions.emplace_back(center + glm::vec3((2.0F * uv - 1.0F) * half_size, 0)));
        scene.bounds.include(mesh.positions.back());
    }
    scene.instances.push_back({static_cast<int>(scene.meshes.size())});
    scene.meshes.push_back(mesh);
    scene.materials.push_back(material);
    scene.triangles += 2;
}

}  // namespace doflab
