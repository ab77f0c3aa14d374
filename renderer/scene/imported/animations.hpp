#pragma once

#include "scene/builder.hpp"

struct aiScene;

namespace doflab::imported {

/// Moves the scene's nodes to the pose that the builder wants, and bends skinned meshes to follow their bones.
void pose_nodes(const aiScene& scene, SceneBuilder& builder);

}  // namespace doflab::imported
