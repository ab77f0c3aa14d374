#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/builder.hpp"

namespace doflab::obj {

struct Geometry {
    std::vector<Mesh> meshes;            // one for each material; a missing normal is zero
    std::vector<std::string> materials;  // as written; "" stands for faces without one
    std::vector<std::string> libraries;  // what follows each "mtllib"
};

/// Names the line of any fault.
Geometry read_geometry(std::string_view text, SceneBuilder& builder);

}  // namespace doflab::obj
