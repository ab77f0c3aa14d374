#include <random>

#include "base/text.hpp"
#include "gl/api.hpp"
#include "gpu_support/gpu.hpp"
#include "support/scratch.hpp"
#include "techniques/authoring.hpp"

namespace doflab::test {

namespace {

constexpr glm::ivec2 size(64, 48);

/// Noise in colour, over cards at many depths.
Frame busy_frame() {
    std::mt19937 random(3);
    std::uniform_real_distribution<float> unit;
    const Image color = painted(size, 3, [&](int, int) {
        return glm::vec3{unit(random), unit(random), 2 * unit(random)};
    });
    return frame_from_pictures(
        color,
        painted(size, 1,
                [](int x, int y) {
                    return glm::vec3(std::array{0.9F, 2.0F, 30.0F, 4.0F}.at((x / 9 + y / 7) % 4));
                }),
        1000);
}

std::string manifest_error(const std::string& manifest) {
    const Scratch folder;
    folder.write("mine/technique.toml", manifest);
    return error_of([&] { LoadedTechnique loaded(read_technique(folder / "mine")); });
}

Image result_of(const Catalog& techniques, const std::string& id, const Settings& settings = {}) {
    Chain chain;
    chain.assign(techniques, id);
    return chain.run(busy_frame(), setup_with_blur(size, 6), settings, {}).result.texture->read(3);
}

const std::string one_pass = "[[passes]]\nname = 'p'\nshader = 'p.frag'\nwrites = ['result']\n";

}  // namespace

TEST_CASE("a faulty manifest is refused with its file and line") {
    CHECK(contains(manifest_error("\ntitel = 'x'"), "technique.toml:2: unknown key titel. Did you mean title?"));
    CHECK(contains(manifest_error(one_pass + "reads = ['blur']"),
                   "technique.toml:5: blur is read before any pass has written it"));
    CHECK(contains(manifest_error(one_pass + "when = 'lens.focs > 1'"),
                   ":5: the formula uses the unknown name lens.focs. Did you mean lens.focus?"));
    CHECK(contains(manifest_error(one_pass + "repeat = '2 +'"), ":5: the formula \"2 +\" cannot be read"));
    CHECK(contains(manifest_error("[constants]\na = 'b'\nb = 'a'"), ":3: a depends on itself"));
    CHECK(contains(manifest_error("[parameters.k]\ndefault = 5\nrange = [0, 1]"), ":2: mine.k cannot be 5"));
    CHECK(contains(manifest_error("[[passes]]\nname = 'p'\nshader = 'p.frag'\nwrites = ['other']"),
                   "no pass writes the buffer named result"));
    CHECK(contains(manifest_error(one_pass), ":1: there is no shader p.frag"));
    CHECK(contains(manifest_error("extends = 'nothing'"), ":1: nothing is not one of doflab's own techniques"));
    CHECK(contains(manifest_error("extends = 'multiview'"), ":1: multiview extends layered; extend that one"));
    CHECK(contains(manifest_error("[draws]\ncount = '4'\naverage = ['sum']\n" + one_pass), "sum"));
    CHECK(contains(manifest_error("on_each_draw = '1'\n[draws]\ncount = '4'\naverage = ['result']\n" + one_pass),
                   "either has draws of its own or"));
    CHECK(contains(manifest_error(one_pass + "threads = [4, 1]"),
                   ":5: threads must be [across, up], in a pass with a compute"));
    const std::string writing = "[[passes]]\nname = 'p'\nshader = 'p.frag'\nwrites = ";
    CHECK(contains(manifest_error(writing + "[{ name = 'result', cleared = true }]"), ":4: only a compute shader's"));
    CHECK(contains(manifest_error(writing + "[{ name = 'result', format = 'r32i' }]"),
                   ":4: a buffer of integers cannot"));
    CHECK(contains(
        manifest_error(writing + "[{ name = 'n', format = 'r32i' }]\n" + one_pass + "reads = ['a = n | color']"),
        ":9: color cannot stand in for n"));
    CHECK(catalog().problems().empty());
}

TEST_CASE_FIXTURE(Gpu, "a folder of format 1 keeps names that doflab has since taken for a technique or a buffer") {
    const Scratch folder;
    folder.write("multiview/technique.toml",
                 "format = 1\n[[passes]]\nname = 'a'\nshader = 'a.frag'\nwrites = ['opaque']\n" + one_pass +
                     "reads = ['opaque']");
    folder.write("multiview/a.frag", "void main() { out_opaque = vec4(0.25); }");
    folder.write("multiview/p.frag", "void main() { out_result = 2.0 * texture(in_opaque, uv); }");
    const Catalog techniques({folder.path()});
    CHECK(techniques.problems().empty());
    CHECK(max_difference(result_of(techniques, "multiview"), glm::vec3(0.5F)) == 0);
}

TEST_CASE("a parameter follows the lens until it is set") {
    const Technique& catlike = catalog().find("catlike")->manifest;
    CameraSetup setup = setup_with_blur(size, 6);
    setup.lens.focus_m = 7;
    CHECK(Scope(catlike, setup, {}).number("focus_distance") == 7);
    CHECK(Scope(catlike, setup, {{"catlike.focus_distance", 3.0}}).number("focus_distance") == 3);
    CHECK(Scope(catlike, setup, catalog().preset("catlike.as_published")).number("bokeh_radius") == 4);
    CHECK(!Scope(catlike, setup, {}).capped());
    CHECK(Scope(catlike, setup_with_blur(size, 40), {}).capped());
}

TEST_CASE_FIXTURE(Gpu, "a pass reruns only when something that it reads has changed") {
    Chain chain;
    chain.assign(catalog(), "catlike");
    Frame frame = busy_frame();
    CameraSetup setup = setup_with_blur(size, 6);
    Settings settings;
    const auto passes_run = [&] { return chain.run(frame, setup, settings, {}).passes_run; };
    CHECK(passes_run() == 5);
    CHECK(passes_run() == 0);
    settings["catlike.blend_near"] = false;
    CHECK(passes_run() == 1);
    settings["catlike.kernel"] = "large";
    CHECK(passes_run() == 3);
    frame.color.version = next_version();
    CHECK(passes_run() == 4);
    setup.lens.blades = 6;
    CHECK(passes_run() == 0);
    setup.lens.focus_m = 3;
    CHECK(passes_run() == 5);
}

TEST_CASE_FIXTURE(Gpu, "what is not viewed is neither stored nor computed") {
    const auto technique = catalog().find("catlike");
    const Scope scope(technique->manifest, {}, {});
    const auto outputs = [&](Extras extras, GLenum kind) {
        GLint count = 0;
        glGetProgramInterfaceiv(technique->programs.at(2).get(scope, extras)[0]->id(), kind, GL_ACTIVE_RESOURCES,
                                &count);
        return count;
    };
    CHECK(outputs({}, GL_PROGRAM_OUTPUT) == 1);
    CHECK(outputs({.viewed_outputs = true}, GL_PROGRAM_OUTPUT) == 4);
    CHECK(outputs({.replay = Replay::taps}, GL_PROGRAM_OUTPUT) == 2);
    CHECK(outputs({}, GL_UNIFORM) < outputs({.replay = Replay::taps}, GL_UNIFORM));
}

TEST_CASE_FIXTURE(Gpu, "the probe's taps and weights add up to the pixel in the gather's buffer") {
    const Frame frame = busy_frame();
    for (const std::string& id : technique_ids()) {
        const auto technique = catalog().find(id);
        // A true scatter has no taps.
        if (!technique->manifest.imitates_lens || id == "spreading") continue;
        Chain chain;
        chain.assign(catalog(), id);
        for (const glm::vec2 uv : {glm::vec2(0.3, 0.4), glm::vec2(0.52, 0.77), glm::vec2(0.99, 0.01)}) {
            INFO(id, " at ", uv.x);
            const RunResult result = chain.run(frame, setup_with_blur(size, 6), {}, {.probe_uv = uv});
            const Probe probe = result.probe.value();
            glm::vec3 sum(0);
            for (const Tap& tap : probe.taps) sum += tap.weight * tap.color;
            const gl::Texture& buffer = *select_buffer(result, probe.buffer).source.buffer.texture;
            CHECK(glm::distance(sum, glm::vec3(buffer.read_texel(uv * glm::vec2(buffer.size())))) < 0.004);
        }
    }
}

TEST_CASE_FIXTURE(Gpu, "each pixel runs its own case, and passes over levels read each other by level") {
    const Scratch folder;
    folder.write("mine/technique.toml", R"(
[[passes]]
name = "down"
shader = "a.frag"
levels = [1, 3]
writes = ["down"]
[[passes]]
name = "up"
shader = "b.frag"
levels = [3, 0]
cases = 3
reads = ["same = down[level] | color", "coarser = result | color"]
writes = ["result"]
)");
    folder.write("mine/a.frag", "void main() { out_down = vec4(level); }");
    folder.write("mine/b.frag",
                 "int choose_case() { return int(gl_FragCoord.x) % 4; }\n"
                 "void main() { float so_far = repeat_index > 0 ? texture(in_coarser, uv).g : 0.0;\n"
                 "out_result = vec4(CASE, level > 0 ? 4.0 * so_far + texture(in_same, uv).r : so_far, 0, 1); }");
    const Image result = result_of(Catalog({folder.path()}), "mine");
    REQUIRE(result.width == size.x);
    for (int x = 0; x < size.x; ++x) CHECK(*result.at(x, 3) == std::min(x % 4, 2));
    CHECK(result.at(5, 5)[1] == (3 * 4 + 2) * 4 + 1);
}

TEST_CASE_FIXTURE(Gpu, "compute passes, sprites and mips work together") {
    const Scratch folder;
    folder.write("all/technique.toml", R"(
[[passes]]
name = "compute"
shader = "a.comp"
size = [10, 4]
writes = [{ name = "ramp", format = "r32f" }]
[[passes]]
name = "sprites"
shader = "b.frag"
vertex_shader = "b.vert"
sprites = "1 + 2"
size = [4, 4]
reads = ["ramp"]
writes = [{ name = "sum", mips = true }]
[[passes]]
name = "mean"
shader = "c.frag"
reads = ["sum"]
writes = ["result"]
)");
    folder.write("all/a.comp",
                 "layout(local_size_x = 8) in;\nvoid main() { imageStore(out_ramp, ivec2(gl_GlobalInvocationID), "
                 "vec4(gl_GlobalInvocationID.x)); }");
    folder.write("all/b.vert", R"(flat out float value;
void main() {
    int corner = int[](0, 1, 2, 2, 1, 3)[gl_VertexID % 6];
    value = texelFetch(in_ramp, ivec2(7 + gl_VertexID / 6, 3), 0).r;
    gl_Position = vec4(vec2(corner & 1, corner >> 1) - 1.0, 0.0, 1.0);
})");
    folder.write("all/b.frag", "flat in float value;\nvoid main() { out_sum = vec4(value); }");
    folder.write("all/c.frag", "void main() { out_result = textureLod(in_sum, uv, 2.0); }");
    CHECK(max_difference(result_of(Catalog({folder.path()}), "all"), glm::vec3((7 + 8 + 9) / 4.0)) < 0.01);
}

TEST_CASE_FIXTURE(Gpu, "a copy gives the same picture, reloads when it is saved, and keeps its last good version") {
    const Scratch folder;
    Catalog techniques({folder.path()});
    REQUIRE(copy_technique(techniques, "ppv2_bokeh", folder.path()) == "my_ppv2_bokeh");
    CHECK(copy_technique(techniques, "ppv2_bokeh", folder.path()) == "my_ppv2_bokeh_2");
    CHECK(result_of(techniques, "my_ppv2_bokeh") == result_of(techniques, "ppv2_bokeh"));
    CHECK(techniques.schema().find("my_ppv2_bokeh.kernel") != nullptr);
    CHECK(std::ranges::count(techniques.comparable_ids(), "my_ppv2_bokeh") == 1);
    CHECK(!techniques.reload_changed());

    const std::string share = " float two_field_share(float a, float b) { return a; }";
    folder.write("my_ppv2_bokeh/common/two_field_blend.glsl",
                 "vec3 two_field_blend(vec3 a, vec4 b, float c) { return vec3(0.25); }" + share);
    CHECK(techniques.reload_changed());
    CHECK(max_difference(result_of(techniques, "my_ppv2_bokeh"), glm::vec3(0.25)) == 0);

    folder.write("my_ppv2_bokeh/common/two_field_blend.glsl",
                 "// é\n\nvec3 two_field_blend(vec3 a, vec4 b, float c) { return oops; }");
    CHECK(techniques.reload_changed());
    CHECK(contains(techniques.problems().begin()->second, "my_ppv2_bokeh/common/two_field_blend.glsl:3: "));
    CHECK(contains(techniques.problems().begin()->second, "oops"));
    CHECK(max_difference(result_of(techniques, "my_ppv2_bokeh"), glm::vec3(0.25)) == 0);

    folder.write("my_ppv2_bokeh/common/two_field_blend.glsl",
                 "vec3 two_field_blend(vec3 a, vec4 b, float c) { return vec3(0.5); }" + share);
    CHECK(techniques.reload_changed());
    CHECK(techniques.problems().empty());
    CHECK(max_difference(result_of(techniques, "my_ppv2_bokeh"), glm::vec3(0.5)) == 0);
}

TEST_CASE_FIXTURE(Gpu, "a manifest and shaders saved as UTF-16 with CRLF give the same picture") {
    const Scratch folder;
    Catalog techniques({folder.path()});
    const std::string id = copy_technique(techniques, "golden_angle", folder.path());
    for (const char* name : {"technique.toml", "spiral.frag"}) {
        std::string saved = "\xFF\xFE";
        for (const char letter : read_text(folder / id / name)) {
            if (letter == '\n') saved += {'\r', '\0'};
            saved += {static_cast<unsigned char>(letter) < 0x80 ? letter : '?', '\0'};
        }
        write_file(folder / id / name, saved);
    }
    CHECK(result_of(Catalog({folder.path()}), id) == result_of(techniques, "golden_angle"));
}

}  // namespace doflab::test
