#pragma once

#include <functional>
#include <string>

#include "scene/builder.hpp"

// The formats that assimp parses.
namespace doflab::imported {

/// FBX, DAE, PLY or STL.
void load(std::string bytes, const std::string& extension, SceneBuilder& builder);

/// OBJ text from obj::tidy. `material_named` adds a material to the scene and returns its index.
using MaterialSource = std::function<int(const std::string& name, bool has_vertex_colors)>;
void load_tidy_obj(std::string text, const MaterialSource& material_named, SceneBuilder& builder);

}  // namespace doflab::imported
