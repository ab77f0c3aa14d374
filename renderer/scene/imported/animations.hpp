#pragma once

#include <map>
#include "scene/builder.hpp"

struct aiScene;

namespace doflab::imported {

/// Moves the scene's nodes to the pose that the builder wants, and bends skinned meshes to follow their bones.
/// Returns the bind poses of the meshes that bones bend, by their numbers, and fills the builder's rig. Its movers
/// count meshes as assimp does, and instances in the order of a walk through the nodes.
std::map<int, BindPose> pose_nodes(const aiScene& scene, SceneBuilder& builder);

}  // namespace doflab::imported
