#pragma once

#include <functional>
#include <span>

#include "gl/program.hpp"
#include "gl/render_pass.hpp"

namespace doflab {

inline constexpr int max_cases = 8;

/// Draws a pass that has cases. Each pixel's case goes into a depth buffer, and the early depth test then keeps each
/// case's shader off the others' pixels. So a cheap case takes neither the time nor the registers of a costly one.
class CaseMask {
public:
    /// Its depth texture, which passes of any size up to this share.
    const gl::Texture& texture(glm::ivec2 size);
    void release() { texture_.reset(); }

    /// `programs` is the one that chooses, then one for each case, with their uniforms set. `draw` covers the target.
    static void draw(std::span<const gl::Program* const> programs, const gl::RenderPass& pass,
                     const std::function<void()>& draw);

private:
    gl::SharedTexture texture_;
};

}  // namespace doflab
