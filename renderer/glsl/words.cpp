#include "glsl/words.hpp"

#include <algorithm>
#include <array>

namespace doflab::glsl {

bool is_keyword(std::string_view word) {
    constexpr std::array words{"break",  "case",   "const",  "continue", "default", "discard", "do",     "else",
                               "false",  "flat",   "for",    "if",       "in",      "inout",   "layout", "out",
                               "return", "shared", "struct", "switch",   "true",    "uniform", "while"};
    return std::ranges::count(words, word) > 0;
}

bool is_type_name(std::string_view word) {
    constexpr std::array scalars{"void", "bool", "int", "uint", "float", "double"};
    if (std::ranges::count(scalars, word) > 0) return true;
    if (word.size() > 4 && std::string_view("biud").find(word[0]) != std::string_view::npos &&
        !word.starts_with("image"))
        word.remove_prefix(1);
    const bool sized = word.size() >= 4 && word[3] >= '2' && word[3] <= '4';
    return (sized && word.size() == 4 && word.starts_with("vec")) ||
           (sized && word.size() <= 6 && word.starts_with("mat")) || word == "sampler2D" || word == "image2D";
}

const std::vector<Builtin>& builtins() {
    static const std::vector<Builtin> all{
        {"abs", "T abs(T x)", "x without its sign."},
        {"sign", "T sign(T x)", "−1, 0 or 1."},
        {"floor", "T floor(T x)", "Rounds down."},
        {"ceil", "T ceil(T x)", "Rounds up."},
        {"round", "T round(T x)", "Rounds to the nearest whole number."},
        {"fract", "T fract(T x)", "What comes after the decimal point: x − floor(x)."},
        {"mod", "T mod(T x, T y)", "The remainder of x / y, from 0 up to y."},
        {"min", "T min(T a, T b)", "The smaller."},
        {"max", "T max(T a, T b)", "The larger."},
        {"clamp", "T clamp(T x, T low, T high)", "x, kept between low and high."},
        {"mix", "T mix(T a, T b, T share)", "a where share is 0, b where it is 1, and a blend between."},
        {"step", "T step(T edge, T x)", "0 where x is under the edge, and else 1."},
        {"smoothstep", "T smoothstep(T from, T to, T x)",
         "Rises smoothly from 0 to 1 as x goes from one to the other."},
        {"sqrt", "T sqrt(T x)", "The square root. For a negative x it is NaN."},
        {"inversesqrt", "T inversesqrt(T x)", "1 / sqrt(x)."},
        {"pow", "T pow(T x, T y)", "x to the power of y. x must not be negative: square with x * x."},
        {"exp", "T exp(T x)", "e to the power of x."},
        {"exp2", "T exp2(T x)", "2 to the power of x."},
        {"log", "T log(T x)", "The natural logarithm. x must be above 0."},
        {"log2", "T log2(T x)", "The logarithm to base 2. x must be above 0."},
        {"sin", "T sin(T radians)", "The sine."},
        {"cos", "T cos(T radians)", "The cosine."},
        {"tan", "T tan(T radians)", "The tangent."},
        {"asin", "T asin(T x)", "The angle with that sine, in radians."},
        {"acos", "T acos(T x)", "The angle with that cosine, in radians."},
        {"atan", "T atan(T y, T x)", "The angle of the point (x, y), from −π to π."},
        {"radians", "T radians(T degrees)", "Degrees as radians."},
        {"length", "float length(T v)", "A vector's length."},
        {"distance", "float distance(T a, T b)", "The length of a − b."},
        {"dot", "float dot(T a, T b)", "The sum of the products of their parts."},
        {"cross", "vec3 cross(vec3 a, vec3 b)", "A vector at right angles to both."},
        {"normalize", "T normalize(T v)", "v with a length of 1. For a zero vector it is NaN."},
        {"isnan", "bool isnan(float x)", "Whether x is not a number."},
        {"isinf", "bool isinf(float x)", "Whether x is infinite."},
        {"texture", "vec4 texture(sampler2D buffer, vec2 uv)",
         "Reads a buffer at a place from 0 to 1, blending the four nearest texels."},
        {"textureLod", "vec4 textureLod(sampler2D buffer, vec2 uv, float level)",
         "The same, from one of its mips. Level 0 is the full size."},
        {"texelFetch", "vec4 texelFetch(sampler2D buffer, ivec2 texel, int level)",
         "Reads one texel, with no blending. It must lie inside the buffer."},
        {"textureSize", "ivec2 textureSize(sampler2D buffer, int level)", "A buffer's width and height in texels."},
        {"gl_FragCoord", "vec4 gl_FragCoord", "Its x and y are this pixel's centre, in pixels from the bottom left."}};
    return all;
}

std::vector<std::string> builtin_names() {
    std::vector<std::string> names;
    for (const Builtin& builtin : builtins()) names.emplace_back(builtin.name);
    return names;
}

}  // namespace doflab::glsl
