#include "gl/mips.hpp"

#include "gl/api.hpp"
#include "gl/render_pass.hpp"

namespace doflab::gl {

void make_exact_mips(const Texture& texture) {
    if (!texture.description().mips) return;
    const Object source(Kind::framebuffer);
    glm::ivec2 from = texture.size();
    for (int level = 1; from != glm::ivec2(1); ++level) {
        const glm::ivec2 to = glm::max(from / 2, 1);
        const RenderPass target({&texture}, nullptr, level);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, source.id());
        glFramebufferTexture(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture.id(), level - 1);
        glBlitFramebuffer(0, 0, from.x, from.y, 0, 0, to.x, to.y, GL_COLOR_BUFFER_BIT, GL_LINEAR);
        from = to;
    }
    check("making mips");
}

}  // namespace doflab::gl
