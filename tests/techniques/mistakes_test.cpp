// What a technique's author is told of mistakes.
#include "techniques/mistakes.hpp"
#include "gl/render_pass.hpp"
#include "gpu_support/gpu.hpp"
#include "gpu_support/sabotage.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

struct Mistake : Gpu {
    Scratch folder;
    std::optional<Runner> runner;
    const CameraSetup setup = setup_with_blur({32, 16}, 4);

    RunResult run(const std::string& shader, const std::string& more = "", const RunRequest& request = {}) {
        folder.write("mine/technique.toml",
                     "[[passes]]\nname = 'Mine'\nshader = 'p.frag'\nreads = ['color']\nwrites = ['result']\n" + more);
        folder.write("mine/p.frag", shader);
        runner.emplace(std::make_shared<LoadedTechnique>(read_technique(folder / "mine")));
        return runner->run(frame_from_pictures(flat({32, 16}, glm::vec3(0.5F)), flat_depth({32, 16}, 3), 100), setup,
                           {}, request);
    }
    std::string error(const std::string& shader) {
        return error_of([&] { run(shader); });
    }
};

}  // namespace

TEST_CASE_FIXTURE(Mistake, "the usual slips are put in plain words, on the line to mend") {
    const auto in_main = [&](const std::string& body) { return error("void main() {\n" + body + "\n}\n"); };
    CHECK(contains(in_main("float a = 1.0\n\nout_result = vec4(a);"), "p.frag:2: A semicolon is missing"));
    CHECK(contains(in_main("out_result = texture(in_colr, uv);"),
                   "p.frag:2: in_colr is not known here. Did you mean in_color?"));
    CHECK(contains(in_main("gl_FragColor = vec4(lerp(0.0, 1.0, 0.5));"), "does not exist here. Write"));
    CHECK(contains(in_main("out_result = texture(in_color, uv).rgb;"),
                   "p.frag:2: The two sides of = have different types"));
    CHECK(contains(in_main("out_result = vec4(sin(uv.x);"), "p.frag:2: A ( on this line is never closed"));
    CHECK(contains(in_main("out_result = vec4(uv.z);"), "2 | out_result = vec4(uv.z);"));
    CHECK(contains(error("in vec2 TexCoords; void main() { out_result = TexCoords.xyxy; }"), "No earlier stage gives"));
    CHECK(contains(error("float f(float x) { return f(x); } void main() { out_result = vec4(f(uv.x)); }"),
                   "cannot call itself"));
}

TEST_CASE("each maker's driver gives the same line and the same words") {
    const Scratch folder;
    folder.write("p.frag", "void main() {\n    out_result = oops;\n}\n");
    const glsl::Source source("p.frag", folder.path());
    for (const char* log :
         {"0:10002(18): error: `oops' undeclared", "0(10002) : error C1503: undefined variable \"oops\"",
          "ERROR: 0:10002: 'oops' : undeclared identifier"})
        CHECK(contains(source.explain(log), "p.frag:2: oops is not known here"));
    CHECK(contains(source.explain("ERROR: 0:10002: 'a' : must explicitly specify all locations when using multiple"),
                   "doflab declares the outputs"));
}

TEST_CASE_FIXTURE(Mistake, "an endless loop of any kind is stopped and named, and a long one is not") {
    for (const char* loop :
         {"for (int i = 0; i < 9;) x += texture(in_color, uv + x).r;", "while (x >= 0.0) { x += 1.0; continue; }",
          "do { x += 1.0; } while (true);", "JOIN(wh, ile) (x >= 0.0) x += 1.0;",
          "for (;;) { for (int i = 0; i < 3; ++i) x += 1.0; }"}) {
        INFO(loop);
        CHECK(contains(
            error(fmt::format(
                "#define JOIN(a, b) a ## b\nvoid main() {{ float x = 0.0;\n    {}\n    out_result = vec4(x);\n}}",
                loop)),
            "p.frag:3: "));
    }
    const RunResult result =
        run("void main() { float x = 0.0; for (int i = 0; i < 100; i++) for (int j = 0; j < 20; j++) x += "
            "texture(in_color, uv).r; out_result = vec4(x); }");
    CHECK(max_difference(result.result.texture->read(3), glm::vec3(1000)) == 0);
}

TEST_CASE_FIXTURE(Mistake, "a uniform that nothing sets is an error that says what to write") {
    const auto using_it = [&](const std::string& declaration, const std::string& value) {
        return error(fmt::format("\n{}\nvoid main() {{ out_result = vec4({}); }}", declaration, value));
    };
    CHECK(contains(using_it("uniform sampler2D screen;", "texture(screen, uv)"),
                   "p.frag:2: Nothing sets screen. Delete this declaration, and write in_color"));
    CHECK(contains(using_it("uniform sampler2D depthMap;", "texture(depthMap, uv)"),
                   "in_depth in its place, once the pass lists \"depth\""));
    CHECK(contains(using_it("layout(binding = 1) uniform sampler2D b;", "texture(b, uv)"), "Nothing sets b"));
    CHECK(contains(using_it("uniform vec2 unused, texelSize;", "texelSize.x"), "write 1.0 / frame_size"));
    CHECK(contains(using_it("uniform float u_gain;", "u_gain"), "add to the manifest"));
    CHECK(contains(using_it("uniform sampler2D in_color;", "texture(in_color, uv)"), "declared twice"));
    CHECK(
        using_it("layout(binding = 0) uniform sampler2D b; uniform float g = 2, unused;\n#include \"common/lens.glsl\"",
                 "g * lens_roundness * texture(b, uv)") == "");
}

TEST_CASE_FIXTURE(Mistake, "a long loop is drawn in bands that its own turns have sized, and comes out whole") {
    constexpr int turns = 3000;
    static std::vector<double> band_pixels;
    static const auto scissor = glad_glScissor;
    const Sabotage noting(glad_glScissor, [](GLint x, GLint y, GLsizei width, GLsizei height) {
        band_pixels.push_back(1.0 * width * height);
        scissor(x, y, width, height);
    });
    const auto bands_for = [&](int count) {
        band_pixels.clear();
        // Only a few pixels take long, so a trial of some others would not tell.
        const Image sums =
            run(fmt::format(
                    "void main() {{ int n = gl_FragCoord.x == 301.5 ? {} : 1; float sum; "
                    "for (int i = 0; i < n; ++i) sum += texture(in_color, uv).r; out_result = vec4(sum / n); }}",
                    count),
                "size = [1024, 512]")
                .result.texture->read(3);
        CHECK(max_difference(sums, glm::vec3(0.5F)) == 0);
    };
    bands_for(10);
    CHECK(band_pixels.empty());
    bands_for(turns);
    REQUIRE(band_pixels.size() > 2);
    const double last_full_band = band_pixels[band_pixels.size() - 2];
    CHECK(last_full_band * turns <= gl::taps_per_job);
    CHECK(last_full_band * turns > gl::taps_per_job / 5);
}

TEST_CASE_FIXTURE(Mistake, "NaN is laid to the first pass that made it, and a limit to its key") {
    folder.write("mine/q.frag", "void main() { out_later = texture(in_result, uv); }");
    const RunResult result =
        run("void main() { out_result = vec4(sqrt(uv.x - 0.5)); }",
            "repeat = '1'\n[[passes]]\nname = 'Later'\nshader = 'q.frag'\nreads = ['result']\nwrites = ['later']");
    CHECK(contains(non_finite_warning(result, result.buffers.back()),
                   "The first pass that made such values is \"Mine\""));

    run("void main() { out_result = vec4(1); }", "size = [1, 1]\nrepeat = '2000'\n[constants]\nk = 'sqrt(0 - 1)'");
    const Technique& manifest = runner->technique()->manifest;
    const std::vector<std::string> warnings = limit_warnings(manifest, Scope(manifest, setup, {}));
    REQUIRE(warnings.size() == 2);
    CHECK(contains(warnings[0], "technique.toml:9: k = "));
    CHECK(contains(warnings[1], "technique.toml:7: repeat = \"2000\" comes to 2000, over the limit of 1024"));
}

TEST_CASE_FIXTURE(Mistake, "debug_show gives a buffer with the value, which is 0 where it is not called") {
    const RunResult result =
        run("void main() { if (uv.x > 0.5) debug_show(ivec2(gl_FragCoord.xy)); out_result = vec4(0.25); }", "",
            {.buffer = "debug"});
    const Image shown = select_buffer(result, "debug").read();
    CHECK(shown.at(20, 7)[0] == 20);
    CHECK(shown.at(20, 7)[1] == 7);
    CHECK(shown.at(3, 7)[1] == 0);
    CHECK(max_difference(result.result.texture->read(3), glm::vec3(0.25F)) == 0);
}

}  // namespace doflab::test
