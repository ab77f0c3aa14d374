#pragma once

#include <vector>

#include "gl/texture.hpp"

namespace doflab::gl {

/// Draws into textures while it lives. It leaves blending, culling and the depth test off, as it expects to find them.
class RenderPass {
public:
    explicit RenderPass(const std::vector<const Texture*>& colors, const Texture* depth = nullptr, int level = 0);
    ~RenderPass();
    RenderPass(const RenderPass&) = delete;
    RenderPass& operator=(const RenderPass&) = delete;

    /// Draws triangles whose vertex shader needs no attributes. Three vertices of common/fullscreen.vert cover all.
    void draw(int vertices = 3) const;
    /// Covers all, in as many draws as keep each short: Windows resets a GPU that takes two seconds over one.
    void draw_in_bands(double taps_per_pixel) const;
    void clear_color(int attachment, glm::vec4 value) const;
    void clear_depth(float value) const;

    /// Blends what is drawn next into an attachment's running mean, of which it is to have that share.
    static void blend_into_mean(int attachment, float share);

private:
    glm::ivec2 size_{0};
    Object framebuffer_{Kind::framebuffer};
    Object no_attributes_{Kind::vertex_array};
};

/// While it lives, draws and clears touch one rectangle only.
class ScopedScissor {
public:
    explicit ScopedScissor(glm::ivec2 corner, glm::ivec2 size = glm::ivec2(1)) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(corner.x, corner.y, size.x, size.y);
    }
    ~ScopedScissor() { glDisable(GL_SCISSOR_TEST); }
    ScopedScissor(const ScopedScissor&) = delete;
    ScopedScissor& operator=(const ScopedScissor&) = delete;
};

}  // namespace doflab::gl
