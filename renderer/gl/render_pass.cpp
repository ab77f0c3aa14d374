#include "gl/render_pass.hpp"

#include <algorithm>

namespace doflab::gl {

RenderPass::RenderPass(const std::vector<const Texture*>& colors, const Texture* depth, int level) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    std::vector<GLenum> attachments;
    for (const Texture* color : colors) {
        attachments.push_back(GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(attachments.size()));
        glFramebufferTexture(GL_FRAMEBUFFER, attachments.back(), color->id(), level);
    }
    if (attachments.empty()) attachments.push_back(GL_NONE);
    glDrawBuffers(static_cast<GLsizei>(attachments.size()), attachments.data());
    if (depth != nullptr) glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depth->id(), level);
    size_ = glm::max((colors.empty() ? depth : colors.at(0))->size() >> level, 1);
    glViewport(0, 0, size_.x, size_.y);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
}

RenderPass::~RenderPass() {
    glDisable(GL_BLEND);
    glBlendEquation(GL_FUNC_ADD);
    glDisable(GL_CULL_FACE);
    glDisable(GL_DEPTH_TEST);
    glDepthMask(GL_TRUE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void RenderPass::draw(int vertices) const {
    glBindVertexArray(no_attributes_.id());
    glDrawArrays(GL_TRIANGLES, 0, vertices);
    check("drawing");
}

void RenderPass::draw_in_bands(double taps_per_pixel) const {
    constexpr double taps_per_draw = 1 << 28;  // a quarter of a second at a billion a second
    const int rows =
        static_cast<int>(std::clamp<double>(taps_per_draw / (size_.x * std::max(1.0, taps_per_pixel)), 1, size_.y));
    if (rows == size_.y) return draw();
    for (int row = 0; row < size_.y; row += rows) {
        const ScopedScissor band({0, row}, {size_.x, rows});
        draw();
        glFlush();  // or the driver would hand the bands to the GPU as one job
    }
}

void RenderPass::clear_color(int attachment, glm::vec4 value) const {
    glClearBufferfv(GL_COLOR, attachment, &value.x);
}

void RenderPass::clear_depth(float value) const {
    glClearBufferfv(GL_DEPTH, 0, &value);
}

void RenderPass::blend_into_mean(int attachment, float share) {
    if (share >= 1) return;  // the target may hold anything, even NaN
    glEnablei(GL_BLEND, attachment);
    glBlendColor(0, 0, 0, share);
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
}

}  // namespace doflab::gl
