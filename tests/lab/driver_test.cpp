#include "gl/context.hpp"
#include "gpu_support/gpu.hpp"
#include "gpu_support/sabotage.hpp"
#include "lab/driver_check.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

/// The names of the checks that fail, each between spaces.
std::string wrong() {
    DriverCheck found;
    check_driver(found).finish();
    std::string names;
    for (const DriverCheck::Result& result : found.results) names += result.ok ? "" : " " + result.name + " ";
    return names;
}

Image blurred(const Settings& settings = {}) {
    constexpr glm::ivec2 size(512, 160);
    const Image color =
        painted(size, 3, [](int x, int y) { return glm::vec3(static_cast<float>((x * 7 + y * 13) % 10)); });
    return run("golden_angle", color, flat_depth(size, 9), shot_with_blur(size, 6), settings, "blur");
}

PFNGLDRAWARRAYSPROC sound_draw = nullptr;
int draws = 0;
std::string skipped_buffer;

/// Draws, unless it is into the buffer of that name.
void GLAD_API_PTR draw_unless_skipped(GLenum mode, GLint first, GLsizei count) {
    GLint texture = 0;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
                                          &texture);
    std::string label(64, '\0');
    GLsizei length = 0;
    if (texture != 0) glGetObjectLabel(GL_TEXTURE, texture, 64, &length, label.data());
    ++draws;
    if (length == 0 || label.substr(0, length) != skipped_buffer) sound_draw(mode, first, count);
}

}  // namespace

TEST_CASE_FIXTURE(Gpu, "the driver check passes here, and fails when a clear, a blend or a pass is sabotaged") {
    CHECK(wrong() == "");
    {
        const Sabotage no_clears(glad_glClearBufferfv, [](GLenum, GLint, const GLfloat*) {});
        const std::string names = wrong();
        INFO(names);
        for (const char* name : {" surfaces ", " reference ", " layered "}) CHECK(contains(names, name));
    }
    {
        glBlendFunc(GL_ONE, GL_ZERO);
        const Sabotage no_blending(glad_glBlendFunc, [](GLenum, GLenum) {});
        const Sabotage nor_with_alpha(glad_glBlendFuncSeparate, [](GLenum, GLenum, GLenum, GLenum) {});
        const std::string names = wrong();
        INFO(names);
        for (const char* name : {" surfaces ", " anti-aliasing ", " reference ", " layered "})
            CHECK(contains(names, name));
    }
    sound_draw = glad_glDrawArrays;
    const Sabotage one_pass_less(glad_glDrawArrays, draw_unless_skipped);
    skipped_buffer = "bokeh";
    CHECK(wrong() == " layered  multiview ");
    skipped_buffer = "half";
    CHECK(contains(wrong(), " catlike "));
    skipped_buffer.clear();
}

TEST_CASE_FIXTURE(Gpu, "a failed draw, too little memory and a lost context are errors, and never a black picture") {
    {
        const Sabotage failing(glad_glGetError, []() -> GLenum { return GL_INVALID_FRAMEBUFFER_OPERATION; });
        CHECK_THROWS_WITH_AS(blurred(), doctest::Contains("doflab check"), gl::Failure);
    }
    {
        const Sabotage full(glad_glGetError, []() -> GLenum { return GL_OUT_OF_MEMORY; });
        CHECK_THROWS_WITH_AS(blurred(), doctest::Contains("smaller frame"), gl::Failure);
    }
    {
        const Sabotage lost(glad_glGetGraphicsResetStatus, []() -> GLenum { return GL_GUILTY_CONTEXT_RESET; });
        CHECK_THROWS_AS(blurred(), gl::ContextLost);
    }
    if (gl::is_software_renderer()) CHECK_THROWS_AS(gl::Reservation{platform::memory_bytes()}, gl::Failure);
}

TEST_CASE_FIXTURE(Gpu, "a pass of very many taps is drawn in bands that leave no row out") {
    sound_draw = glad_glDrawArrays;
    const Sabotage counting(glad_glDrawArrays, draw_unless_skipped);
    const auto draws_for = [](double taps) {
        draws = 0;
        const Image result =
            blurred({{"golden_angle.taps", taps}, {"golden_angle.downsample", 1.0}, {"golden_angle.radius", 0.5}});
        CHECK(max_difference(result, glm::vec3(4.5F)) < 2.5);
        return draws;
    };
    CHECK(draws_for(4096) == draws_for(200) + 1);
}

}  // namespace doflab::test
