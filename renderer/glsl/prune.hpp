#pragma once

#include <string>
#include <string_view>

namespace doflab::glsl {

/// Only what a shader runs: without #version, #if and its kin, the code that those leave out, and the functions,
/// constants and uniforms that main never reaches. Each of these takes its comment along.
std::string pruned(std::string_view text);

}  // namespace doflab::glsl
