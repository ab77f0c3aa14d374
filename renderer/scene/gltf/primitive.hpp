#pragma once

#include <array>
#include <span>

#include "scene/gltf/buffers.hpp"

namespace doflab::gltf {

/// The shape that a node gives its mesh.
struct Pose {
    std::span<const double> morph_weights;
    std::span<const glm::mat4> scene_from_bind;  // one for each joint; empty without a skin
    bool bends = false;                          // in the animation, so the mesh is to keep its BindPose
    bool morphs = false;                         // that too, by its morph targets
};

/// As its accessors declare, without reading any data. Points and lines have none.
std::uint64_t declared_triangles(const tinygltf::Model& model, const tinygltf::Primitive& primitive);

/// Only for a primitive that declares triangles. `uv_sets` says which TEXCOORD_n become uv0 and uv1; -1 is none.
Mesh read_primitive(Buffers& buffers, const tinygltf::Primitive& primitive, const Pose& pose,
                    std::array<int, 2> uv_sets);

}  // namespace doflab::gltf
