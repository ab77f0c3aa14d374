#pragma once

#include "glsl/dialect.hpp"
#include "techniques/glsl_interface.hpp"

namespace doflab {

/// What is around a user's code in that pass. doflab's declarations are the text's first `preamble_size` letters.
glsl::Surroundings surroundings_of(const Technique& technique, const Pass& pass, std::size_t preamble_size);

/// The whole text that the driver gets for one stage of a pass, less its #version. An error names file and line.
std::string pass_text(const Technique& technique, const Pass& pass, const gl::Shader& shader, Extras extras,
                      bool is_bundled);

/// A user's shader with the edits of doflab's dialect and no others, for a compiler to find fault with.
std::string text_in_dialect(const Technique& technique, const Pass& pass, const gl::Shader& shader);

}  // namespace doflab
