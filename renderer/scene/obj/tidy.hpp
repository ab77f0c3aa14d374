#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/builder.hpp"

namespace doflab::obj {

struct TidyObj {
    /// Checked vertices, then faces with absolute indices under one "usemtl N" for each entry of `materials`.
    std::string text;
    std::vector<std::string> materials;  // as written; "" stands for faces without one
    std::vector<std::string> libraries;  // what follows each "mtllib"
};

/// assimp skips the lines that it does not understand, which silently shifts every later index. This rewrites a file
/// in the one form that it reads rightly, and names the line of any fault.
TidyObj tidy(std::string_view text, SceneBuilder& builder);

}  // namespace doflab::obj
