#pragma once

#include <map>

#include "scene/gltf/buffers.hpp"

namespace doflab::gltf {

struct DracoMesh {
    std::vector<std::uint32_t> indices;             // of triangles, not yet checked
    std::map<std::string, std::string> attributes;  // tightly packed, in the type that each one's accessor gives
};

/// Nothing if the primitive does not use KHR_draco_mesh_compression.
std::optional<DracoMesh> decode_draco(Buffers& buffers, const tinygltf::Primitive& primitive);

}  // namespace doflab::gltf
