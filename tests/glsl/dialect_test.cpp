// That browsers and desktops then agree is held in Chromium, by tests/browser/editor_test.py.
#include "glsl/dialect.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "glsl/reads.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

std::string edited(const std::string& text) {
    glsl::Preprocessed shader(text);
    glsl::apply_dialect(shader, {});
    return shader.text(true);
}

}  // namespace

TEST_CASE("whatever has no first value starts at 0, and nothing else is touched") {
    for (const auto& [written, wanted] : std::vector<std::pair<std::string, std::string>>{
             {"float a, b = f(c, d), g;", "float a = float(0), b = f(c, d), g = float(0);"},
             {"void h() { for (int i; ;) {} highp mat2 m; }",
              "void h() { for (int i = int(0); ;) {} highp mat2 m = mat2(0); }"},
             {"struct S { int a; }; void f() { S s, t = s; }",
              "struct S { int a; }; void f() { S s; s.a = int(0); S t = s; }"},
             {"void f() { int a[N]; }",
              "void f() { int a[N]; for (int doflab_1 = 0; doflab_1 < a.length(); ++doflab_1) { a[doflab_1] = int(0); "
              "} }"},
             {"void f(inout int a, out vec2 b) {}", "void f(inout int a, out vec2 b) { b = vec2(0);}"},
             {"out vec4 o; void main() {}", "out vec4 o; void main() { o = vec4(0);}"},
             {"int f() { if (a) return 1; }",
              "int f() { if (a) return 1; int doflab_zero; doflab_zero = int(0); return doflab_zero; }"}})
        CHECK(edited(written) == wanted);
    for (const char* text :
         {"", "float", "float a", "uniform highp float a; in vec2 b; shared int c;", "precision highp float;",
          "float f(float a, int b); float g(vec2 c, int d) { return 0.0; }", "buffer B { int a; int b; };",
          "#define M ; \\\n ; float a;\n// ; float b;\n", "layout(shared, binding = 0) coherent uniform image2D i;"})
        CHECK(edited(text) == text);
}

TEST_CASE("a word that one language reserves is renamed, and one that both do is refused") {
    CHECK(edited("shared int s; int f(int shared) { return shared + buffer; }") ==
          "shared int s; int f(int own_shared) { return own_shared + own_buffer; }");
    CHECK(edited("sample in vec2 a; vec4 b = texture2D(s, a);") == "sample in vec2 a; vec4 b = texture(s, a);");
    CHECK(error_of([] { edited("\nint sample = 1;"); }).starts_with("0:2: The word sample is reserved"));
}

TEST_CASE("reads are counted by their calls, whatever else has such a name") {
    const std::string counted = glsl::with_reads_counted(
        "#define TAP(p) \\\n texture(s, p)\nfloat textureGrid; vec4 texture(int a);\nvoid main() { TAP(a); "
        "texelFetch(s, b, 0); }",
        "o", "vec4");
    CHECK(contains(counted, "float textureGrid ; vec4 texture ( int a ) ;"));
    CHECK(contains(counted,
                   "(doflab_reads += 1.0, texture ( s , a )) ; (doflab_reads += 1.0, texelFetch ( s , b , 0 )) ;"));
}

TEST_CASE("a few lines that would grow without bound are refused") {
    std::string structs = "struct S0 { float a, b; };";
    std::string chain = "#define M0 x\n";
    std::string pasted = "#define CAT(a) a ## a\n#define TWICE(a) CAT(a)\n";
    for (int i = 1; i < 200; ++i) {
        structs += fmt::format("struct S{} {{ S{} a, b; }};", i, i - 1);
        chain += fmt::format("#define M{} M{}\n", i, i - 1);
        if (i < 40) pasted += "TWICE(";
    }
    CHECK(contains(error_of([&] { edited(structs); }), "too many parts"));
    CHECK(contains(error_of([&] { edited(chain + "M199"); }), "nested too deeply"));
    CHECK(contains(error_of([&] { edited(pasted + "x" + std::string(39, ')')); }), "too long"));
}

TEST_CASE("a damaged shader is edited or gets an Error, and keeps its lines") {
    const std::string whole =
        "layout(binding = 0) uniform sampler2D s; out vec4 o;\nstruct T { vec2 a; float b[2]; } g[2], h;\n"
        "float f(out T t, int n) {\nif (n > 0) return 1.0;\n}\nvoid main() { T t; float[2] u, v = {1, 2};\n"
        "for (int i; i < 2; ++i) switch (i) { case 0: vec3 w; } }\n";
    const std::vector<glsl::Token> tokens = glsl::scan(whole);
    std::mt19937 random(1);
    int edits = 0;
    for (int trial = 0; trial < 1000; ++trial) {
        const glsl::Token& at = tokens[random() % tokens.size()];
        std::string damaged = whole;
        damaged.replace(at.begin, trial % 4 == 0 ? whole.size() : at.text.size(),
                        tokens[random() % tokens.size()].text);
        std::string made;
        if (!error_of([&] { made = edited(damaged); }).empty()) continue;
        CHECK(std::ranges::count(made, '\n') == std::ranges::count(damaged, '\n'));
        ++edits;
    }
    CHECK(edits > 800);
}

}  // namespace doflab::test
