#pragma once

#include <functional>

#include "scene/builder.hpp"

// Other material models keep their maps differently from glTF's metal-roughness; these make ours from theirs.
namespace doflab {

/// Takes a texel of each map, 0..1 as stored.
using TexelRule = std::function<glm::vec4(glm::vec4 first, glm::vec4 second)>;

/// A new map as large as the larger of the two, placed as the first one present. An absent map reads as white.
TextureUse bake_maps(SceneBuilder& builder, const TextureUse& first, const TextureUse& second, const TexelRule& rule);

/// Exporters put normal maps where height maps belong; their blue cast tells them apart.
bool looks_like_normal_map(const Image8& image);
Image8 normals_from_heights(const Image8& heights);

/// What an image's alpha needs: nothing, a cut-out, or blending.
AlphaMode alpha_mode_for(const Image8& image);

glm::vec3 linear_from_srgb(glm::vec3 encoded);
glm::vec3 srgb_from_linear(glm::vec3 linear);

}  // namespace doflab
