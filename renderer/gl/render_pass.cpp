#include "gl/render_pass.hpp"

#include <algorithm>
#include <array>

#include "gl/api.hpp"
#include "gl/bands.hpp"

namespace doflab::gl {

namespace {

GLint window_sampler = 0;

}  // namespace

RenderPass::RenderPass(const std::vector<const Texture*>& colors, const Texture* depth, int level)
    : targets_(static_cast<unsigned>(colors.size())) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    std::vector<GLenum> attachments;
    for (const Texture* color : colors) {
        attachments.push_back(color != nullptr ? GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(attachments.size())
                                               : GL_NONE);
        if (color != nullptr) glFramebufferTexture(GL_FRAMEBUFFER, attachments.back(), color->id(), level);
    }
    if (attachments.empty()) attachments.push_back(GL_NONE);
    glDrawBuffers(static_cast<GLsizei>(attachments.size()), attachments.data());
    if (depth != nullptr) glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depth->id(), level);
    size_ = glm::max((colors.empty() ? depth : colors.at(0))->size() >> level, 1);
    glViewport(0, 0, size_.x, size_.y);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
}

RenderPass::~RenderPass() {
    set({});
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void RenderPass::set(const DrawState& state) const {
    // A mean's first draw replaces what the target holds, which may be anything, even NaN.
    const bool blends = state.blend != Blend::replace && (state.blend != Blend::mean || state.share < 1);
    for (GLuint target = 0; target < targets_; ++target) {
        (blends && (state.blended >> target & 1U) != 0 ? glEnablei : glDisablei)(GL_BLEND, target);
        const GLboolean written = state.written >> target & 1U;
        glColorMaski(target, written, written, written, written);
    }
    glBlendColor(0, 0, 0, state.share);
    // clang-format off
    switch (state.blend) {
        case Blend::replace: break;
        case Blend::add:     glBlendFunc(GL_ONE, GL_ONE); break;
        case Blend::mean:    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA); break;
        case Blend::over:    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE); break;
        case Blend::layer:   glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA); break;
        case Blend::tint:    glBlendFuncSeparate(GL_ZERO, GL_SRC_COLOR, GL_ZERO, GL_ONE); break;
    }
    // clang-format on
    constexpr std::array tests{GL_ALWAYS, GL_ALWAYS, GL_LESS, GL_EQUAL, GL_GEQUAL};
    (state.depth == DepthTest::off ? glDisable : glEnable)(GL_DEPTH_TEST);
    glDepthFunc(tests.at(static_cast<std::size_t>(state.depth)));
    glDepthMask(state.writes_depth ? GL_TRUE : GL_FALSE);
}

void RenderPass::set_viewport(glm::ivec2 corner, glm::ivec2 size) const {
    glViewport(corner.x, corner.y, size.x, size.y);
}

void RenderPass::draw(int vertices) const {
    glBindVertexArray(no_attributes_.id());
    glDrawArrays(GL_TRIANGLES, 0, vertices);
    check("drawing");
}

void RenderPass::draw_in_bands(double taps_per_pixel) const {
    in_bands(size_.y, size_.x * std::max(1.0, taps_per_pixel), [&](int row, int rows) {
        // Even one row may be too much.
        in_bands(size_.x, rows * std::max(1.0, taps_per_pixel), [&](int column, int columns) {
            if (glm::ivec2(columns, rows) == size_) return draw();
            const ScopedScissor band({column, row}, {columns, rows});
            draw();
        });
    });
}

void RenderPass::draw_sprites(int count, double pixels_each) const {
    glBindVertexArray(no_attributes_.id());
    in_bands(count, pixels_each, [](int first, int sprites) { glDrawArrays(GL_TRIANGLES, 6 * first, 6 * sprites); });
    check("drawing");
}

void RenderPass::clear_color(int attachment, glm::vec4 value) const {
    glClearBufferfv(GL_COLOR, attachment, &value.x);
}

void RenderPass::clear_depth(float value) const {
    glClearBufferfv(GL_DEPTH, 0, &value);
}

ScopedScissor::ScopedScissor(glm::ivec2 corner, glm::ivec2 size) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(corner.x, corner.y, size.x, size.y);
}

ScopedScissor::~ScopedScissor() {
    glDisable(GL_SCISSOR_TEST);
}

void clear_window(glm::ivec2 size, glm::vec3 color) {
    glViewport(0, 0, size.x, size.y);
    glClearColor(color.r, color.g, color.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(0);  // ImGui would put back the last one, even if that has been deleted
}

void suspend_window_sampler() {
    glGetIntegerv(GL_SAMPLER_BINDING, &window_sampler);
    glBindSampler(0, 0);
}

void restore_window_sampler() {
    glBindSampler(0, window_sampler);
}

}  // namespace doflab::gl
