#pragma once

#include <string_view>

#include "scene/builder.hpp"

namespace doflab::gltf {

/// A .gltf or .glb file, told apart by content.
void load(std::string_view bytes, SceneBuilder& builder);

}  // namespace doflab::gltf
