#pragma once

#include "scene/phong_material.hpp"

struct aiMaterial;
struct aiScene;

namespace doflab::imported {

/// Reads assimp's materials, with their embedded or separate textures.
class Materials {
public:
    Materials(const aiScene& scene, SceneBuilder& builder) : scene_(scene), builder_(builder), converter_(builder) {}

    /// Returns its index in the built scene.
    int add(const aiMaterial& source, bool has_vertex_colors);

private:
    TextureUse first_map(const aiMaterial& source, std::initializer_list<int> types);
    int image_named(const std::string& name);

    const aiScene& scene_;
    SceneBuilder& builder_;
    PhongConverter converter_;
    std::map<std::string, int> images_;
};

}  // namespace doflab::imported
