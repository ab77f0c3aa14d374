#pragma once

#include <string>

#include "scene/builder.hpp"

namespace doflab::imported {

/// FBX, DAE, PLY or STL, which assimp parses.
void load(const std::string& bytes, const std::string& extension, SceneBuilder& builder);

}  // namespace doflab::imported
