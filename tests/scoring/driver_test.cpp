#include "gl/context.hpp"
#include "gpu_support/gpu.hpp"
#include "gpu_support/sabotage.hpp"
#include "raster/depth_sampler.hpp"
#include "scoring/driver_check.hpp"
#include "scoring/timing.hpp"
#include "support/roughly.hpp"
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
    return run("golden_angle", color, flat_depth(size, 9), setup_with_blur(size, 6), settings, "blur");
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

TEST_CASE_FIXTURE(Gpu, "depth is sampled at the same texels whichever way a GPU rounds uv") {
    // At this size every sample lies on the corner of four texels, and the least shift of the viewport takes it across.
    constexpr glm::ivec2 size(128, 96);
    const Image depth = painted(size, 1, [](int x, int y) { return glm::vec3(static_cast<float>(x + 128 * y) / 128); });
    Lab lab(catalog(),
            std::make_shared<Input>(Input{.picture = std::make_shared<Picture>(Picture{flat(size, {}), depth})}),
            plain_view(size));
    render(lab, {"none"});
    static float shift = 0;
    const Sabotage shifted(glad_glViewport, [](GLint, GLint, GLsizei width, GLsizei height) {
        glViewportIndexedf(0, shift, shift, static_cast<float>(width), static_cast<float>(height));
    });
    for (const float pixels : {1 / 64.0F, -1 / 64.0F}) {
        shift = pixels;
        CHECK(DepthSampler().sample(lab.shot().frame())->at(64 * 20 + 10).z_m == 41 + 21 / 128.0F);
    }
}

TEST_CASE_FIXTURE(Gpu, "on a GPU, times come from timer queries, which a failure leaves ready for use") {
    static const auto sound_text = glad_glGetString;
    const Sabotage as_gpu(glad_glGetString, [](GLenum name) {
        return name == GL_RENDERER ? reinterpret_cast<const GLubyte*>("A graphics card") : sound_text(name);
    });
    CHECK(gl::timing_method() == "GPU timer queries");
    CHECK_THROWS_AS(gl::time_ms([] { fail("no"); }), Error);
    Scene scene;
    add_card(scene, {0, 0, -4}, glm::vec2(1), unlit(glm::vec3(1)));
    Lab lab(catalog(), input_of(scene), plain_view({32, 32}).with({{"reference.samples", 4.0}}));
    const auto timed = [&](const char* id) {
        Timing timing;
        time_pane(lab, {id}, 1, timing).finish();
        return timing;
    };
    CHECK(time_scene(lab, 5).plain_ms > 0);
    CHECK(timed("reference").median_ms > 0);
    const Sabotage known_times(glad_glGetQueryObjectui64v, [](GLuint, GLenum, GLuint64* ns) { *ns = 2'000'000; });
    CHECK(timed("catlike").median_ms == roughly(5 * 2));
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

TEST_CASE_FIXTURE(Gpu, "long compute passes and sprites are cut into bands that leave nothing out") {
    const Scratch folder;
    folder.write("long/ids.comp", R"(layout(local_size_x = 4, local_size_y = 2) in;
        void main() { imageStore(OUTPUT, ivec2(gl_GlobalInvocationID), vec4(gl_GlobalInvocationID.xy, gl_WorkGroupID.y, 1)); })");
    folder.write("long/all.vert", R"(flat out int sprite;
        void main() {
            sprite = gl_VertexID / 6;
            gl_Position = vec4(gl_VertexID % 6 == 1 ? 3 : -1, gl_VertexID % 6 == 2 ? 3 : -1, 0, 1);
        })");
    folder.write("long/number.frag", "flat in int sprite;\nvoid main() { OUTPUT = vec4(sprite); }");
    folder.write("long/technique.toml", R"(format = 2
        [[passes]]
        name = "Threads"
        shader = "ids.comp"
        taps = "2^28 / 48"
        writes = ["ids"]
        [[passes]]
        name = "Sprites"
        shader = "number.frag"
        vertex_shader = "all.vert"
        sprites = 10
        taps = "2^28 / 4"
        writes = ["result"])");
    const Catalog own({folder.path()});
    REQUIRE(own.problems().empty());
    Lab lab(own,
            std::make_shared<Input>(
                Input{.picture = std::make_shared<Picture>(Picture{flat({8, 8}, {}), flat_depth({8, 8}, 1)})}),
            plain_view({8, 8}));
    static int flushes = 0;
    const Sabotage counting(glad_glFlush, [] { ++flushes; });
    CHECK(max_difference(render(lab, {"long"}), glm::vec3(45)) == 0);
    CHECK(flushes == 2 + 3);  // 4 rows of groups in threes, and 10 sprites in fours
    CHECK(max_difference(render(lab, {"long", "ids"}),
                         painted({8, 8}, 3, [](int x, int y) { return glm::vec3(x, y, y / 2); })) == 0);
}

TEST_CASE_FIXTURE(Gpu, "hexagonal's passes are drawn in bands at its most taps") {
    static int flushes = 0;
    const Sabotage counting(glad_glFlush, [] { ++flushes; });
    const Sabotage no_work(glad_glDrawArrays, [](GLenum, GLint, GLsizei) {});
    constexpr glm::ivec2 size(1024, 768);
    for (const char* method : {"rhombi", "minimum"}) {
        flushes = 0;
        run("hexagonal", Image(size.x, size.y, 3), Image(size.x, size.y, 1), setup_with_blur(size, 6),
            {{"hexagonal.taps", 256.0}, {"hexagonal.method", method}});
        CHECK(flushes >= 4);
    }
}

}  // namespace doflab::test
