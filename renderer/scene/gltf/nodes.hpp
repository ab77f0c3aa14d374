#pragma once

#include "scene/gltf/buffers.hpp"

namespace doflab::gltf {

struct PlacedNode {
    int index = 0;
    glm::dmat4 scene_from_node{1};
};

/// The visible nodes of the document's default scene, parents first.
std::vector<PlacedNode> place_nodes(const tinygltf::Model& model);

/// Where each node lies, whether it is in the scene or not, as joints need not be.
std::vector<glm::mat4> place_all_nodes(const tinygltf::Model& model);

/// As they stand now.
std::vector<Rig::Node> rig_nodes(const tinygltf::Model& model);

/// How often the node draws its mesh, as declared: 1 without EXT_mesh_gpu_instancing.
std::uint64_t instance_count(const tinygltf::Model& model, const tinygltf::Node& node);
/// Node from instance, for each of those.
std::vector<glm::mat4> instance_transforms(Buffers& buffers, const tinygltf::Node& node);

void add_camera_and_light(const tinygltf::Model& model, const PlacedNode& placed, SceneBuilder& builder);

}  // namespace doflab::gltf
