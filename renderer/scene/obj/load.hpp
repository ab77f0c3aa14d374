#pragma once

#include <string>

#include "scene/builder.hpp"

namespace doflab::obj {

void load(std::string bytes, SceneBuilder& builder);

}  // namespace doflab::obj
