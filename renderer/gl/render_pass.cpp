#include "gl/render_pass.hpp"

namespace doflab::gl {

RenderPass::RenderPass(const std::vector<const Texture*>& colors, const Texture* depth, int level) {
    std::vector<GLenum> attachments;
    for (const Texture* color : colors) {
        attachments.push_back(GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(attachments.size()));
        glNamedFramebufferTexture(framebuffer_.id(), attachments.back(), color->id(), level);
    }
    if (attachments.empty()) attachments.push_back(GL_NONE);
    glNamedFramebufferDrawBuffers(framebuffer_.id(), static_cast<GLsizei>(attachments.size()), attachments.data());
    if (depth != nullptr) glNamedFramebufferTexture(framebuffer_.id(), GL_DEPTH_ATTACHMENT, depth->id(), level);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    const glm::ivec2 size = glm::max((depth != nullptr ? depth : colors.at(0))->size() >> level, 1);
    glViewport(0, 0, size.x, size.y);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
}

RenderPass::~RenderPass() {
    glDisable(GL_BLEND);
    glDisable(GL_CULL_FACE);
    glDisable(GL_DEPTH_TEST);
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void RenderPass::draw(int vertices) const {
    glBindVertexArray(no_attributes_.id());
    glDrawArrays(GL_TRIANGLES, 0, vertices);
}

void RenderPass::clear_color(int attachment, glm::vec4 value) const {
    glClearNamedFramebufferfv(framebuffer_.id(), GL_COLOR, attachment, &value.x);
}

void RenderPass::clear_depth(float value) const {
    glClearNamedFramebufferfv(framebuffer_.id(), GL_DEPTH, 0, &value);
}

void RenderPass::blend_into_mean(int index) {
    if (index == 0) return;  // the target may hold anything, even NaN
    glEnable(GL_BLEND);
    glBlendColor(0, 0, 0, 1.0F / static_cast<float>(index + 1));
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
}

}  // namespace doflab::gl
