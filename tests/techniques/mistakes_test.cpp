// What a technique's author is told of mistakes.
#include "techniques/mistakes.hpp"
#include "base/names.hpp"
#include "gl/render_pass.hpp"
#include "gpu_support/gpu.hpp"
#include "gpu_support/sabotage.hpp"
#include "support/scratch.hpp"
#include "techniques/pass_text.hpp"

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
    CHECK(contains(in_main("out_result = vec4(lerp(0.0, 1.0, 0.5));"), "lerp does not exist here. Write mix."));
    CHECK(contains(in_main("out_result = texture(in_color, uv).rgb;"),
                   "p.frag:2: The two sides of = have different types"));
    CHECK(contains(in_main("out_result = vec4(sin(uv.x);"), "p.frag:2: A ( on this line is never closed"));
    CHECK(contains(in_main("out_result = vec4(uv.z);"), "2 | out_result = vec4(uv.z);"));
    CHECK(
        contains(error("in vec3 Normal; void main() { out_result = Normal.xyzz; }"), "doflab has nothing for Normal"));
    CHECK(contains(error("float f(float x) { return f(x); } void main() { out_result = vec4(f(uv.x)); }"),
                   "cannot call itself"));
}

TEST_CASE_FIXTURE(Mistake, "habits from C get their own hints, with the types that are really there") {
    const std::string start = "void main() { int n = 3; vec3 c = vec3(uv, 1); float a = uv.x, b = uv.y;\n";
    for (const auto& [line, hint] : std::vector<std::pair<std::string, std::string>>{
             {"a = (float)(n * n);", "GLSL has no casts as C has. Write float(n * n)."},
             {"a = b / (float) n;", "Write float(n)."},
             {"a = fmax(a, fmax(b, 0.0));", "fmax does not exist here. Write max."},
             {"a = sqrtf(b);", "Write sqrt."},
             {"a = c.a;", "There is no .a here: c is a vec3, which has only x, y and z, or r, g and b."},
             {"float w = a >= b;", "w is a float, and a >= b is a bool. Write float(a >= b)."},
             {"out_result = c;", "out_result is a vec4, and c is a vec3. Write vec4(c, 1.0)."},
             {"c += texture(in_color, uv);", "is a vec4. Take the parts that you need, with .rgb."},
             {"c *= a > b;", "Write float(a > b)."},
             {"n = a;", "n is an int, and a is a float. Write int(a)."},
             {"a = a % 2.0;", "Write mod(a, 2.0)."},
             {"c = mix(c, out_result, a);", "arguments: (vec3, vec4, float)."},
             {"c = texture(in_color, uv.rgb;", "A ( on this line is never closed."},
             {"vec3 half = c;", "The word half is reserved"}}) {
        const std::string message = error(start + line + "\n}");
        INFO(message);
        CHECK(contains(message, "p.frag:2: "));
        CHECK(contains(message, hint));
    }
    CHECK(contains(error(""), "A shader needs a function void main()."));

    const auto doubts_of = [&](const std::string& line) {
        run(start + line + "\n}");
        return join(runner->technique()->programs[0].doubts(), "\n");
    };
    CHECK(contains(doubts_of("c *= 1 / (n * n);"), "p.frag:2: Whole numbers divide to a whole number, so 1 / (n * n)"));
    CHECK(contains(doubts_of("a = b * (n / 2);"), "Write float(n) / 2."));
    CHECK(contains(doubts_of("a = pow(a - b, 2.0);"), "pow is undefined where a - b is under 0"));
    CHECK(doubts_of("a = float(n / 2) + pow(abs(b), 2.0) + pow(b, 2.2) + 1.0 / n; n = n / 2;") == "");
}

TEST_CASE_FIXTURE(Mistake, "a shader from a tutorial is told all that must change, and runs once that is done") {
    struct Pasted {
        std::string text;
        std::vector<std::string> told;
    };
    for (const Pasted& pasted : std::vector<Pasted>{
             {R"(void mainImage(out vec4 fragColor, in vec2 fragCoord) {
                     vec2 uv = fragCoord / iResolution.xy;
                     fragColor = texture(iChannel0, uv) * uv.x * iResolution.z + iTime;  // iTime is 0
                 })",
              {"iResolution becomes", "iChannel0 becomes in_color", "iTime becomes frame_time", "main() is added"}},
             {R"(#ifdef GL_ES
                 precision mediump float;
                 #endif
                 uniform sampler2D tDiffuse;
                 uniform vec2 resolution, texelSize;
                 uniform float u_time, gain;
                 varying vec2 vUv;
                 void main() {
                     vec2 uv = vUv.yx;
                     vec4 sample = texture2D(tDiffuse, uv);
                     gl_FragColor = sample * vUv.x * gain * resolution.x * texelSize.x + u_time;
                 })",
              {"tDiffuse becomes in_color", "vUv becomes uv", "gl_FragColor becomes out_result", "Nothing sets gain"}},
             {R"(#version 330 core
                 layout(location = 0) out vec4 FragColor;
                 in vec2 TexCoords;
                 uniform sampler2D screenTexture;
                 void main() { FragColor = vec4(texture(screenTexture, TexCoords).rgb * TexCoords.x, 1.0); })",
              {"FragColor becomes out_result", "TexCoords becomes uv", "screenTexture becomes in_color"}}}) {
        const std::string message = error(pasted.text);
        INFO(message);
        for (const std::string& change : pasted.told) CHECK(contains(message, change));
        const Technique manifest = read_technique(folder / "mine");
        const std::string text = conversion_for(manifest, manifest.passes[0], pasted.text).text;
        INFO(text);
        const Image wanted = painted({32, 16}, 3, [](int x, int) { return glm::vec3(0.5 * (x + 0.5) / 32); });
        CHECK(max_difference(run(text).result.texture->read(3), wanted) < 0.001);
        CHECK(conversion_for(manifest, manifest.passes[0], text).changes.empty());
    }
    CHECK(contains(error("uniform sampler2D scene, bloomBlur; void main() { gl_FragColor = texture(scene, uv) + "
                         "texture(bloomBlur, uv); }"),
                   "doflab has nothing for bloomBlur"));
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
