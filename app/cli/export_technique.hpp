#pragma once

#include "cli/call.hpp"

namespace doflab::cli {

void export_three(const Call& call);
void export_glsl(const Call& call);

}  // namespace doflab::cli
