#pragma once

#include "scene/packing.hpp"
#include "scene/phong_material.hpp"

// All of doflab that calls assimp is behind this header, and runs only in a second process: see apart.hpp.
namespace doflab::imported {

struct Texture {
    std::string name;
    std::string embedded_file;
    Image8 embedded_pixels;
};

/// A model as assimp read it, posed and cut into triangles. Its textures are yet to be found and decoded.
struct ParsedModel {
    std::vector<Mesh> meshes;
    std::vector<Instance> instances;
    std::vector<PhongMaterial> materials;  // their maps are indices into `textures`
    std::vector<Texture> textures;
    std::vector<SceneAnimation> animations;
    ScenePose pose;
    Rig rig;
    std::vector<std::string> warnings;
    std::string error;  // if it is not empty, nothing else is there
    bool is_usage_error = false;
};

/// May crash, fill the memory or never end.
ParsedModel parse(std::string bytes, const std::string& extension, const ScenePose& pose);

inline void pack_members(Packing& packing, Texture& texture) {
    auto& [name, embedded_file, embedded_pixels] = texture;
    packing.all(name, embedded_file, embedded_pixels);
}

inline void pack_members(Packing& packing, ParsedModel& model) {
    auto& [meshes, instances, materials, textures, animations, pose, rig, warnings, error, is_usage_error] = model;
    packing.all(meshes, instances, materials, textures, animations, pose, rig, warnings, error, is_usage_error);
}

}  // namespace doflab::imported
