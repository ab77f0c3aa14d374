#pragma once

#include "glsl/dialect.hpp"
#include "glsl/tracing.hpp"
#include "glsl/tutorials.hpp"
#include "techniques/glsl_interface.hpp"

namespace doflab {

/// What is around a user's code in that pass. doflab's declarations are the text's first `preamble_size` letters.
glsl::Surroundings surroundings_of(const Technique& technique, const Pass& pass, std::size_t preamble_size);

/// The whole text that the driver gets for one stage of a pass, less its #version; and in a replay of values, its
/// sites. An error names file and line.
glsl::Traced pass_text(const Technique& technique, const Pass& pass, const gl::Shader& shader, Extras extras,
                       bool is_bundled);

/// A user's shader with the edits of doflab's dialect and no others, for a compiler to find fault with.
std::string text_in_dialect(const Technique& technique, const Pass& pass, const gl::Shader& shader);

/// A file of that pass, which may have been written for another program, in doflab's names.
glsl::Conversion conversion_for(const Technique& technique, const Pass& pass, const std::string& text);

/// For a user's fragment shader that does not compile. If doflab can tell why by itself, it throws that.
void refuse_known_mistake(const Technique& technique, const Pass& pass, const gl::Shader& shader);

/// What is doubtful in one that compiles. Each message starts with a file and a line.
std::vector<std::string> doubts_about(const gl::Shader& shader);

}  // namespace doflab
