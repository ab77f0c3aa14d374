#pragma once

#include "scene/builder.hpp"

// Material extensions that the renderer lacks, as the nearest metal-roughness material.
namespace doflab::gltf {

/// `material` comes with the diffuse colour as its base colour. `factor` and `map` hold the specular colour, with
/// glossiness as alpha.
void apply_specular_glossiness(Material& material, glm::vec4 factor, const TextureUse& map, SceneBuilder& builder);

/// Glass becomes a blended surface. `map` scales `factor` by its red.
void apply_transmission(Material& material, float factor, const TextureUse& map, SceneBuilder& builder);

}  // namespace doflab::gltf
