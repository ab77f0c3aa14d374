#include "support/damage.hpp"

#include <algorithm>
#include <array>

namespace doflab::test {
namespace {

std::string broken_promise(const Mesh& mesh, std::size_t materials) {
    const std::size_t vertices = mesh.positions.size();
    if (mesh.indices.empty() || mesh.indices.size() % 3 != 0) return "whole triangles";
    if (std::ranges::max(mesh.indices) >= vertices) return "indices in range";
    if (static_cast<std::size_t>(mesh.material) >= materials) return "a valid material";
    if (mesh.normals.size() != vertices) return "a normal for each vertex";
    for (const std::size_t size : {mesh.tangents.size(), mesh.uv0.size(), mesh.uv1.size(), mesh.colors.size()}) {
        if (size != 0 && size != vertices) return "attributes of one length";
    }
    for (std::size_t i = 0; i < vertices; ++i) {
        if (!std::isfinite(glm::length(mesh.positions[i]))) return "finite positions";
        if (!(std::abs(glm::length(mesh.normals[i]) - 1) < 1e-3F)) return "unit normals";
    }
    return "";
}

}  // namespace

std::string damaged(std::string bytes, std::mt19937& random) {
    constexpr std::array words{"-1", "0", "99999", "4294967296", "1e39", "nan", "\n", "\"", "\xFF\xFF\xFF\x7F"};
    for (auto changes = 1 + random() % 3; changes > 0 && !bytes.empty(); --changes) {
        const std::size_t at = random() % bytes.size();
        const auto kind = random() % 12;
        if (kind == 0) {
            bytes.resize(at);
        } else if (kind == 1) {
            bytes.erase(at, random() % 16);
        } else if (kind == 2) {
            bytes.insert(at, bytes.substr(at, random() % 16));
        } else if (kind < 5) {
            bytes[at] = static_cast<char>(random());
        } else if (const std::size_t digit = bytes.find_first_of("0123456789", at); digit != std::string::npos) {
            // Changing a number keeps text well-formed, so the damage reaches beyond the syntax.
            bytes.replace(digit, 1, kind < 9 ? std::to_string(random() % 10) : words.at(random() % words.size()));
        }
    }
    return bytes;
}

std::string broken_promise(const Scene& scene) {
    for (const Mesh& mesh : scene.meshes) {
        if (std::string broken = broken_promise(mesh, scene.materials.size()); !broken.empty()) return broken;
    }
    for (const Material& material : scene.materials) {
        for (const TextureUse& map : {material.base_color_map, material.metal_roughness_map, material.normal_map,
                                      material.occlusion_map, material.emission_map}) {
            if (map.image >= std::ssize(scene.images) || map.uv_set < 0 || map.uv_set > 1) return "valid maps";
        }
    }
    std::uint64_t triangles = 0;
    for (const Instance& instance : scene.instances) triangles += scene.meshes.at(instance.mesh).indices.size() / 3;
    if (triangles == 0 || triangles != scene.triangles) return "the count of triangles";
    return std::isfinite(scene.bounds.radius()) ? "" : "finite bounds";
}

}  // namespace doflab::test
