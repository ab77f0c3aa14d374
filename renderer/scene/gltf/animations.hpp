#pragma once

#include <cstdint>
#include <functional>

#include "scene/gltf/buffers.hpp"

namespace doflab::gltf {

/// Moves the document's nodes to the pose that the builder wants.
void pose_nodes(Document& document, Buffers& buffers,
                const std::function<std::uint64_t(const tinygltf::Node&)>& triangles_of, SceneBuilder& builder);

}  // namespace doflab::gltf
