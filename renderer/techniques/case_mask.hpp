#pragma once

#include <map>

#include "gl/program.hpp"
#include "gl/texture.hpp"

namespace doflab {

inline constexpr int max_cases = 8;

/// Draws a pass that has cases. Each pixel's case goes into a depth buffer, and the early depth test then keeps each
/// case's shader off the others' pixels. So a cheap case takes neither the time nor the registers of a costly one.
class CaseMask {
public:
    /// Runs the shader that chooses, and gives the depth texture, which passes of that size share.
    const gl::Texture& mark(const gl::Program& chooser, glm::ivec2 size, double turns_per_pixel);
    void release() { textures_.clear(); }

private:
    std::map<std::pair<int, int>, gl::SharedTexture> textures_;  // WebGL wants one as large as the targets
};

}  // namespace doflab
