"""Answers to the exercise tint on which browsers and desktop drivers would differ, if doflab let them.

Each is a name, what comes before main(), and main's body, in which c is the pixel's colour and t its tinted colour.
"""
FRAME = """{}
void main() {{
    vec3 c = texture(in_color, uv).rgb;
    vec3 t = mix(c, c * u_tint, u_amount);
    {}
}}
"""
GIVE = "out_result = vec4(t, 1.0);"


def named(word):
    return word, "", f"vec3 {word} = t; out_result = vec4({word}, 1.0);"


RIGHT = [
    *map(named, ["buffer", "shared", "packed", "row_major", "precise", "distance", "webgl_x", "a__b", "fma", "noise1"]),
    ("texture2D", "", "out_result = vec4(t - c + texture2D(in_color, uv).rgb, 1);"),
    ("own texture2D", "vec4 texture2D(sampler2D s, vec2 p) { return texture(s, p); }",
     "out_result = vec4(t - c + texture2D(in_color, uv).rgb, 1);"),
    ("adds to the output", "", "out_result += vec4(t, 1);"),
    ("adds to a part of the output", "", "out_result.rgb += t;"),
    ("out parameter", "void add(out vec3 s, vec3 v) { s += v; }",
     "vec3 s = vec3(7); add(s, t); out_result = vec4(s, 1);"),
    ("out array", "void add(out vec3 s[2], vec3 v) { s[1] += v; }",
     "vec3 s[2] = vec3[](c, c); add(s, t); out_result = vec4(s[0] + s[1], 1);"),
    ("local", "", "vec3 s; s += t; out_result = vec4(s, 1);"),
    ("local in a loop", "", "for (int i; i < 3; ++i) { vec3 s; s += t; out_result = vec4(s, 1); }"),
    ("array", "", "vec3 a[40]; for (int i = 0; i < 40; ++i) { a[i] += t / 40; out_result.rgb += a[i]; }"),
    ("array and more", "", "float a[3], b = a[1] + 1.0, d; out_result = vec4(t * (b + d), 1);"),
    ("array by its type", "const int N = 2;", "float[N + 1] a, b; out_result = vec4(t + a[2] + b[0], 1);"),
    ("global", "vec3 g;", "g += t; out_result = vec4(g, 1);"),
    ("global array", "vec3 g[3]; float h = g[1].x + 1.0;", "g[2] += t; out_result = vec4(h * g[2], 1);"),
    ("struct", "struct S { vec3 v; int n[2]; };", "S s; s.v += t; out_result = vec4(s.v + s.n[1], 1);"),
    ("structs in a struct", "struct A { float w; }; struct B { A a[2]; mat2 m; };",
     "B b[2]; out_result = vec4(t + b[1].a[1].w + b[0].m[1][1], 1);"),
    ("struct with its variable", "struct S { vec3 v; } s, other;", "s.v += t; out_result = vec4(s.v + other.v, 1);"),
    ("ends with no value", "float f(float x) { if (x > 9.0) return 5.0; }", "out_result = vec4(t + f(uv.x), 1);"),
    ("bool", "", "bool b; if (!b) " + GIVE),
    ("in a case", "", "switch (int(uv.x)) { case 0: vec3 s; s += t; out_result = vec4(s, 1); break; default: }"),
    ("index past the end", "", "vec3 a[2] = vec3[](c, t); out_result = vec4(a[5 + int(uv.x)], 1);"),
    ("index under 0", "", "vec3 a[2] = vec3[](t, c); out_result = vec4(a[int(uv.x) - 3], 1);"),
    ("whole numbers", "", "float one = 1; out_result = vec4(t * 2 / 2 * one, 1);"),
    ("whole arguments", "", "out_result = vec4(max(t, 0) * pow(1, 2) * clamp(3, 0, 1.0), 1);"),
    ("unsigned", "", "uint n = 1; for (uint i = 0; i < n; i++) " + GIVE),
    ("double", "", "double d = 1.0lf; float f = d; out_result = vec4(t * f, 1);"),
    ("suffix", "", "out_result = vec4(t * 1.0f * 1.F * .1e1, 1);"),
    ("braces", "const float W[] = {0, 1,};", "out_result = vec4(t * W[1], 1);"),
    ("swizzled number", "", "float one = 1.0; out_result = vec4(t * one.xxx, 1);"),
    ("const that varies", "", "const vec3 s = t; out_result = vec4(s, 1);"),
    ("global that varies", "vec3 dye = u_tint * 1;", "out_result = vec4(mix(c, c * dye, u_amount), 1);"),
    ("precision", "precision mediump float;", "lowp vec3 s = t; out_result = vec4(s, 1);"),
    ("version", "#version 330 core", GIVE),
    ("indented version", "  #version 300 es", GIVE),
    ("extension", "#extension GL_OES_standard_derivatives : require", GIVE),
    ("pragma", "#pragma optimize(off)", GIVE),
    ("asks for ES", "#ifdef GL_ES\n#error no\n#endif", GIVE),
    ("asks for the version", "#if __VERSION__ < 400\n#error no\n#endif", GIVE),
    ("unknown name in a condition", "#if NOTHING\n#error no\n#endif", GIVE),
    ("macro of two lines", "#define SAME(x) \\\n    (x)", "out_result = vec4(SAME(t), 1);"),
    ("pasting", "#define CAT(a, b) a ## b", "CAT(out_, result) = vec4(t, 1);"),
    ("macro defined again", "#define N 2\n#define N 1", "out_result = vec4(t * N, 1);"),
    ("line", "", "out_result = vec4(t * sign(__LINE__), 1);"),
    ("include in a comment", '/*\n#include "mine.glsl"\n*/', GIVE),
    ("comments", "// größer \\\n/* 景 */", GIVE + " // the end */"),
    ("semicolon after a function", "void f() {};", "f();; " + GIVE),
    ("own step", "float step(float x) { return x; }", "out_result = vec4(t * step(1.0), 1);"),
    ("own mix", "vec3 mix(vec3 a, vec3 b, float s) { return a + (b - a) * s; }", GIVE),
    ("global called length", "const float length = 1.0;", "out_result = vec4(t * length, 1);"),
    ("desktop's functions", "", "out_result = vec4(fma(t, vec3(1), vec3(0)) * bitCount(4), 1);"),
    ("choice of structs", "struct S { vec3 v; };", "out_result = vec4((uv.x < 2.0 ? S(t) : S(c)).v, 1);"),
    ("vector's length", "", "out_result = vec4(t * (t.length() - 2), 1);"),
    ("uniform with a value", "uniform float gain = 1.0;", "out_result = vec4(t * gain, 1);"),
    ("unused uniform", "uniform sampler2D depthTexture;", GIVE),
    ("unused input", "in vec2 TexCoords;", GIVE),
    ("bound sampler", "layout(binding = 0) uniform sampler2D own;",
     "out_result = vec4(t - c + texture(own, uv).rgb, 1);"),
    ("comma", "", "int i = 0, j; for (; i < 2; i++, j++) out_result.rgb += t / 2;"),
    ("do", "", "int i; do { out_result.rgb += t / 4; } while (++i < 4);"),
    ("prototype", "vec3 same(vec3);\nvec3 same(vec3 v) { return v; }", "out_result = vec4(same(t), 1);"),
    ("fetch outside", "", "out_result = vec4(t + texelFetch(in_color, ivec2(-5, 9999), 0).rgb, 1);"),
    ("debug_show", "", "debug_show(uv); " + GIVE),
    ("returns early", "", GIVE + " if (uv.x < 2.0) return; out_result = vec4(0);"),
]
WRONG = [
    *map(named, ["sample", "half", "input", "filter", "output", "common", "patch", "smooth", "flat", "active",
                 "varying", "image2D", "gl_mine", "doflab_reads", "double", "sampler1D"]),
    ("unset sampler", "uniform sampler2D screen;", "out_result = vec4(t - c + texture(screen, uv).rgb, 1);"),
    ("unset number", "uniform float zero;", "out_result = vec4(t + zero, 1);"),
    ("block", "uniform Block { float zero; };", "out_result = vec4(t + zero, 1);"),
    ("storage", "layout(std430, binding = 1) buffer Loops { int limit; };", "limit = 9; " + GIVE),
    ("own output", "out vec4 FragColor;", GIVE),
    ("gl_FragColor", "", "gl_FragColor = vec4(t, 1);"),
    ("varying input", "varying vec2 vUv;", GIVE),
    ("used input", "in vec2 TexCoords;", "out_result = vec4(t + TexCoords.x, 1);"),
    ("arrays of arrays", "", "float a[2][2]; " + GIVE),
    ("array with no size", "float a[];", "a[1] = 1.0; out_result = vec4(t * a[1], 1);"),
    ("levels", "", "out_result = vec4(t * textureQueryLevels(in_color), 1);"),
    ("desktop's variable", "", "out_result = vec4(t + gl_SampleID, 1);"),
    ("1f", "", "out_result = vec4(t * 1f, 1);"),
    ("remainder of floats", "", "out_result = vec4(t + 4.0 % 2.0, 1);"),
    ("float as an int", "", "int n = 1.0; out_result = vec4(t * n, 1);"),
    ("float as an index", "", "out_result = vec4(t + 0.0 * c[uv.x], 1);"),
    ("number as a condition", "", "if (1) " + GIVE),
    ("cast", "", "out_result = vec4(t * (float)1, 1);"),
    ("no return", "float f() {}", "f(); " + GIVE),
    ("recursion", "float f(int n) { return n > 0 ? f(n - 1) : 1.0; }", "out_result = vec4(t * f(1), 1);"),
    ("unused recursion", "float f(int n) { return f(n - 1); }", GIVE),
    ("counter declared again", "", "for (int i = 0; i < 1; ++i) { int i = 3; } " + GIVE),
    ("parameter declared again", "float f(float x) { float x = 1.0; return x; }", GIVE),
    ("declared twice", "", "vec3 t = c; " + GIVE),
    ("before the first case", "", "switch (int(uv.x)) { t = t; case 0: break; } " + GIVE),
    ("writes to uv", "", "uv = uv; " + GIVE),
    ("constant index past the end", "", "float a[2]; out_result = vec4(t + a[2], 1);"),
    ("number too large", "", "out_result = vec4(t + 0 * 99999999999, 1);"),
    ("huge array", "", "vec4 a[50000]; a[int(uv.x)].x = 0.0; out_result = vec4(t + a[0].x, 1);"),
    ("only a prototype", "float f();", "out_result = vec4(t + f(), 1);"),
    ("no endif", "#if 1", GIVE),
    ("unknown directive", "#import math", GIVE),
    ("macro with too few", "#define ADD(a, b) a b", "out_result = vec4(ADD(t), 1);"),
    ("full-width semicolon", "", GIVE + " t = t；"),
    ("endless", "", "for (float x = uv.x; x >= 0.0; x += 0.0) {} " + GIVE),
    ("endless behind a macro", "#define doflab_turn(a, b) false\n#define CAT(a, b) a ## b",
     "CAT(wh, ile) (uv.x < 2.0) t += 0.0; " + GIVE),
    ("discards", "", GIVE + " if (uv.x > 0.9) discard;"),
    ("writes nothing", "", ""),
    ("keeps an earlier value", "void keep(out vec3 s) {}", "keep(t); " + GIVE),
    ("all of the tint", "", "out_result = vec4(c * u_tint, 1);"),
    ("not a number", "", "out_result = vec4(t + sqrt(uv.x - 0.5) * u_amount, 1);"),
]


def answers():
    """Each is a name, a shader, and whether it is right."""
    return [(name, FRAME.format(before, body), cases is RIGHT)
            for cases in (RIGHT, WRONG) for name, before, body in cases]
