#pragma once

#include "gl/texture.hpp"

namespace doflab::gl {

/// Makes each texel of each mip one bilinear read of the level above. Texture::update_mips leaves the filter to the
/// driver, and for odd sizes drivers differ. The format must be one that can be drawn into.
void make_exact_mips(const Texture& texture);

}  // namespace doflab::gl
