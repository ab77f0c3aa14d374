// That the translated shaders also mean the same is held in Chromium, by tests/browser/export_test.py.
#include "glsl/to_es.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "glsl/prune.hpp"
#include "glsl/tokens.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

std::string es(const std::string& text, glsl::Targets targets = {}) {
    return glsl::to_es(text, glsl::Stage::fragment, targets);
}

std::string in_main(const std::string& code) {
    return es("uniform int n; uniform uint u; uniform vec2 v; uniform sampler2D s;\nvoid main() { " + code + " }");
}

}  // namespace

TEST_CASE("to_es spells out each conversion, and no other") {
    for (const auto& [desktop, wanted] : std::vector<std::pair<std::string, std::string>>{
             {"float a = 1;", "float a = 1.0;"},
             {"float a = 7 / 2;", "float a = float(7 / 2);"},
             {"float a = 010 + 1e-3;", "float a = float(010) + 1e-3;"},
             {"vec2 a = v * n + -1;", "vec2 a = v * float(n) + -1.0;"},
             {"vec2 a = v / textureSize(s, 0);", "vec2 a = v / vec2(textureSize(s, 0));"},
             {"uint a = u << n; a += 1;", "uint a = u << n; a += 1u;"},
             {"int a = max(n, 1); float b = max(v.x, 1);", "int a = max(n, 1); float b = max(v.x, 1.0);"},
             {"float a = sqrt(n) > 2 ? 1 : 0.5;", "float a = sqrt(float(n)) > 2.0 ? 1.0 : 0.5;"},
             {"float a[] = {1, 2};", "float a[] = float[2](1.0, 2.0);"},
             {"const float a = v.x; const int b = 2;", "float a = v.x; const int b = 2;"},
             {"vec3 a = v.x.xxx; /* stays */", "vec3 a = vec3(v.x); /* stays */"}}) {
        const std::string got = in_main(desktop);
        CHECK_MESSAGE(contains(got, "{ " + wanted + " }"), got);
    }
}

TEST_CASE("to_es keeps a macro unless an edit falls inside it") {
    const std::string got =
        es("#define TWO 2\n#define HALF(x) (x / TWO)\nint a = HALF(4);\nfloat b = HALF(1.0), c = TWO;");
    CHECK_MESSAGE(contains(got, "int a = HALF(4);\nfloat b = ( 1.0 / float(2) ), c = float(TWO);"), got);
}

TEST_CASE("to_es drops a semicolon after a function, which most desktop drivers let pass") {
    CHECK(es("void f() {};").ends_with("void f() {}"));
}

TEST_CASE("to_es keeps one group of targets, and numbers it from 0") {
    const std::string got = es("layout(location = 3) out vec4 a;\nlayout(location = 5) out vec4 b;", {4, 4});
    CHECK_MESSAGE(contains(got, "\nvec4 a;\nlayout(location = 1) out vec4 b;"), got);
}

TEST_CASE("to_es uses every output, or WebGL would refuse to draw") {
    const std::string got = es("out vec4 a; layout(location = 1) out uint b; void f(out int c) {} void main() {}");
    CHECK_MESSAGE(got.ends_with("void f(out int c) {} void main() { a = vec4(0); b = uint(0);}"), got);
}

TEST_CASE("to_es names the line of what ES lacks, and refuses what would never end") {
    CHECK(contains(error_of([] { es("#line 70\n\nfloat a[2][2];"); }), "0:71: GLSL ES 3.00 has no arrays of arrays"));
    CHECK(contains(error_of([] { in_main("textureQueryLevels(s);"); }), "0:2: GLSL ES 3.00 has no function"));
    CHECK(contains(error_of([] { in_main(std::string(100'000, '(')); }), "nested too deeply"));
    std::string doubling = "#define M0 x x\n";
    for (int i = 1; i < 40; ++i) doubling += fmt::format("#define M{0} M{1} M{1}\n", i, i - 1);
    CHECK(contains(error_of([&] { es(doubling + "M39"); }), "macros grow"));
}

TEST_CASE("a damaged shader is translated or gets an Error, and translating twice changes no more") {
    const std::string whole =
        "uniform sampler2D in_color, in_depth; in vec2 uv; out vec4 result;\n"
        "#define F(x) (x + 1)\n#if F(1) > 1\nstruct T { vec2 a; float b[2]; };\n#endif\nfloat g = uv.x * 2;\n"
        "void main() { T t = {vec2(1), {1, 2}}; for (int i = 0; i < 2; ++i) switch (i) { case 0: g += t.b[i] * F(i); "
        "}\n"
        "result = textureGather(in_color, uv) * (g > 0 ? 1 : g); }\n";
    const std::string once = es(whole);
    const std::string clearing = " result = vec4(0);";  // each translation adds this
    CHECK(es(std::string(once).erase(once.find(clearing), clearing.size()))
              .ends_with(once.substr(once.find("uniform sampler2D"))));
    const std::vector<glsl::Token> tokens = glsl::scan(whole);
    std::mt19937 random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; ++trial) {
        const glsl::Token& at = tokens[random() % tokens.size()];
        std::string damaged = whole;
        damaged.replace(at.begin, trial % 8 == 0 ? whole.size() : at.text.size(),
                        tokens[random() % tokens.size()].text);
        refused += error_of([&] { es(glsl::pruned(damaged)); }).empty() ? 0 : 1;
    }
    CHECK(refused > 200);
}

TEST_CASE("pruned keeps what main reaches, with its comments") {
    CHECK(glsl::pruned("uniform float a;  // unused\nuniform float b;  // used\nout float c;\n"
                       "float later();\n// Goes.\nfloat f() {\n    return a;\n}\n"
                       "#ifdef NO\nfloat g;\n#endif\n// Stays.\nvoid main() { later(); }\n"
                       "float later() { return b; }\n") ==
          "uniform float b;  // used\nout float c;\nfloat later();\n// Stays.\nvoid main() { later(); }\n"
          "float later() { return b; }\n");
}

}  // namespace doflab::test
