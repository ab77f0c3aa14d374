#pragma once

#include "scene/imported/parse.hpp"

struct aiMaterial;
struct aiScene;

namespace doflab::imported {

/// Adds to `textures` those of its maps that are not there yet.
PhongMaterial read_material(const aiScene& scene, const aiMaterial& source, bool has_vertex_colors,
                            std::vector<Texture>& textures);

}  // namespace doflab::imported
