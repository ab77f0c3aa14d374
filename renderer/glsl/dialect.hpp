#pragma once

#include <set>
#include <string>

#include "glsl/tokens.hpp"

// Browsers and desktop drivers differ on which words a shader may use, and on what its variables start as. Users'
// shaders are edited here, before any compiler sees them, so that they mean the same to all.
namespace doflab::glsl {

/// What is around a user's code.
struct Surroundings {
    std::size_t own_from = 0;            // the offset in the text at which doflab's declarations end
    std::set<std::string> set_uniforms;  // those that get a value
    bool is_answer = false;              // to an exercise, so it must keep to its own names and outputs
};

/// Edits a whole shader of GLSL 4.50, and throws a Rejection for a reserved word or a uniform that nothing sets.
/// - Variables, arrays, structs, outputs and `out` parameters start at 0. A function that ends without a value gives 0.
/// - A word that only one of the two languages keeps for itself, such as `buffer`, can be a name.
/// - `texture2D` is `texture`.
///
/// Whatever it cannot follow stays as it is, for the compiler to complain of.
void apply_dialect(Preprocessed& shader, const Surroundings& surroundings);

// Its steps, each in a file of its own.
void settle_words(std::vector<Token>& tokens);
void start_at_zero(std::vector<Token>& tokens);
void refuse_unset_uniforms(const std::vector<Token>& tokens, const Surroundings& surroundings);

}  // namespace doflab::glsl
