#pragma once

#include <optional>
#include <string>
#include <vector>

#include "glsl/tokens.hpp"

// What people write who come from C. It is found from the code alone, so every driver gives the same words.
// Each function takes a whole fragment shader, of which the user's part begins at `own_from`.
namespace doflab::glsl {

/// For a shader that a compiler has refused: its first mistake, if that is one of the usual ones.
std::optional<Rejection> first_mistake(const Preprocessed& shader, std::size_t own_from);

/// For one that compiles: what is unlikely to do what its author means.
std::vector<Rejection> doubts_about(const Preprocessed& shader, std::size_t own_from);

}  // namespace doflab::glsl
