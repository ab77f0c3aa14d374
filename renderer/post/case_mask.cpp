#include "post/case_mask.hpp"

namespace doflab {

const gl::Texture& CaseMask::texture(glm::ivec2 size) {
    gl::ensure(texture_, {texture_ ? glm::max(texture_->size(), size) : size, GL_DEPTH_COMPONENT16}, "cases");
    return *texture_;
}

void CaseMask::draw(std::span<const gl::Program* const> programs, const gl::RenderPass& pass,
                    const std::function<void()>& draw) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    programs[0]->use();
    pass.draw();
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_EQUAL);
    for (const gl::Program* program : programs.subspan(1)) {
        program->use();
        draw();
    }
}

}  // namespace doflab
