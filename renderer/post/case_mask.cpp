#include "post/case_mask.hpp"

#include "gl/render_pass.hpp"

namespace doflab {

const gl::Texture& CaseMask::mark(const gl::Program& chooser, glm::ivec2 size) {
    gl::ensure(texture_, {texture_ ? glm::max(texture_->size(), size) : size, GL_DEPTH_COMPONENT16}, "cases");
    const gl::RenderPass pass({}, texture_.get());
    glViewport(0, 0, size.x, size.y);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    chooser.use();
    pass.draw();
    return *texture_;
}

void CaseMask::draw(std::span<const gl::Program* const> cases, const std::function<void()>& cover) {
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_EQUAL);
    for (const gl::Program* program : cases) {
        program->use();
        cover();
    }
}

}  // namespace doflab
