#include "glsl/types.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "base/names.hpp"
#include "glsl/tokens.hpp"

namespace doflab::glsl {
namespace {

using Functions = std::map<std::string, std::vector<Function>>;

struct Signatures {
    const char* names;
    const char* forms;  // with commas between; each is a result and then its parameters
};

// A capital stands for 1 to 4 components: F of floats, I of ints, U of uints and B of bools. N is each of F, I and U
// in turn, and n is one component of it.
constexpr std::array<Signatures, 24> of_numbers{{
    {"radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log exp2 log2 sqrt inversesqrt "
     "floor trunc round roundEven ceil fract normalize",
     "F F"},
    {"abs sign", "F F, I I"},
    {"atan pow reflect modf", "F F F"},
    {"mod", "F F F, F F float"},
    {"min max", "N N N, N N n"},
    {"clamp", "N N N N, N N n n"},
    {"mix", "F F F F, F F F float, F F F B"},
    {"step", "F F F, F float F"},
    {"smoothstep", "F F F F, F float float F"},
    {"isnan isinf", "B F"},
    {"floatBitsToInt", "I F"},
    {"floatBitsToUint", "U F"},
    {"intBitsToFloat", "F I"},
    {"uintBitsToFloat", "F U"},
    {"packSnorm2x16 packUnorm2x16 packHalf2x16", "uint vec2"},
    {"unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16", "vec2 uint"},
    {"length", "float F"},
    {"distance dot", "float F F"},
    {"cross", "vec3 vec3 vec3"},
    {"faceforward", "F F F F"},
    {"refract", "F F F float"},
    {"lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual", "B N N, B B B"},
    {"any all", "bool B"},
    {"not", "B B"},
}};

// S is a sampler, T a texel of it, C its coordinates, D a step across it, and c, d and Z are C, D and its size as ints.
constexpr std::array<Signatures, 11> of_samplers{{
    {"texture", "T S C, T S C float"},
    {"textureLod", "T S C float"},
    {"textureOffset", "T S C d, T S C d float"},
    {"textureLodOffset", "T S C float d"},
    {"textureGrad", "T S C D D"},
    {"textureGradOffset", "T S C D D d"},
    {"textureProj", "T S vec3, T S vec4, T S vec3 float, T S vec4 float"},
    {"textureProjLod", "T S vec3 float, T S vec4 float"},
    {"texelFetch", "T S c int"},
    {"texelFetchOffset", "T S c int d"},
    {"textureSize", "Z S int"},
}};

// What ES lacks, in the same letters. A gather's O and K are its offset and its channel. It clamps to the edge.
constexpr std::array<std::array<const char*, 3>, 4> gathers{{
    {"T textureGather(S source, vec2 at)", "0", "0"},
    {"T textureGather(S source, vec2 at, int channel)", "0", "channel"},
    {"T textureGatherOffset(S source, vec2 at, ivec2 offset)", "offset", "0"},
    {"T textureGatherOffset(S source, vec2 at, ivec2 offset, int channel)", "offset", "channel"},
}};
constexpr const char* gather_body = R"( {
    ivec2 last = textureSize(source, 0) - 1, corner = ivec2(floor(at * vec2(last + 1) - 0.5)) + O;
    ivec2 a = clamp(corner, ivec2(0), last), b = clamp(corner + 1, ivec2(0), last);
    return T(texelFetch(source, ivec2(a.x, b.y), 0)[K], texelFetch(source, b, 0)[K],
                texelFetch(source, ivec2(b.x, a.y), 0)[K], texelFetch(source, a, 0)[K]);
})";

constexpr std::array number_stand_ins{
    "F fma(F a, F b, F c) { return a * b + c; }",
    "F ldexp(F x, I power) { return x * exp2(F(power)); }",
    "I mix(I a, I b, B second) { return a + (b - a) * I(second); }",
    "U mix(U a, U b, B second) { return a + (b - a) * U(second); }",
    "I bitCount(N x) {\n    U count = U(0);\n    for (int i = 0; i < 32; ++i) count += (U(x) >> i) & 1u;\n"
    "    return I(count);\n}",
    "N bitfieldReverse(N x) {\n    U turned = U(0);\n"
    "    for (int i = 0; i < 32; ++i) turned |= ((U(x) >> i) & 1u) << (31 - i);\n    return N(turned);\n}",
    "N bitfieldExtract(N x, int first, int bits) { return bits == 0 ? N(0) : (x << (32 - first - bits)) >> (32 - "
    "bits); }",
    "N bitfieldInsert(N x, N part, int first, int bits) {\n"
    "    n mask = n(bits == 0 ? 0u : (~0u >> (32 - bits)) << first);\n"
    "    return (x & ~mask) | ((part << first) & mask);\n}",
    "I findMSB(N x) {\n    U bits = U(x ^ ((x >> 31) >> 1));\n    I found = I(-1);\n"
    "    for (int i = 0; i < 32; ++i) found += I(min(bits >> i, 1u));\n    return found;\n}",
    "I findLSB(N x) {\n    U bits = U(x) & (~U(x) + 1u);\n    I found = I(-1);\n"
    "    for (int i = 0; i < 32; ++i) found += I(min(bits >> i, 1u));\n    return found;\n}",
    "uint packUnorm4x8(vec4 x) {\n    uvec4 b = uvec4(round(clamp(x, 0.0, 1.0) * 255.0)) << uvec4(0, 8, 16, 24);\n"
    "    return b.x | b.y | b.z | b.w;\n}",
    "vec4 unpackUnorm4x8(uint x) { return vec4((uvec4(x) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0; }",
};

using Letters = std::map<std::string, std::string>;

std::string spelt_out(std::string text, const Letters& letters) {
    const std::vector<Token> tokens = scan(text);
    // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile the reverse view that it asks for.
    for (auto token = tokens.rbegin(); token != tokens.rend(); ++token) {
        if (letters.contains(token->text)) text.replace(token->begin, token->text.size(), letters.at(token->text));
    }
    return text;
}

/// Takes the types that come before any {.
Function function_of(const std::string& name, const std::string& text) {
    std::vector<Type> types;
    for (const Token& token : scan(text.substr(0, text.find('{')))) {
        if (const std::optional<Type> type = built_in_type(token.text)) types.push_back(*type);
    }
    return {.name = name, .result = types.at(0), .parameters = {types.begin() + 1, types.end()}};
}

void add(Functions& all, const Signatures& signatures, const Letters& letters, bool folds) {
    for (const std::string& form : split(spelt_out(signatures.forms, letters), ',')) {
        for (const std::string& name : split(signatures.names, ' '))
            all[name].emplace_back(function_of(name, form)).folds = folds;
    }
}

void add_stand_in(Functions& all, const std::string& pattern, const Letters& letters) {
    std::string text = spelt_out(pattern, letters);
    const Token name = scan(text).at(1);
    all[name.text].emplace_back(function_of("es_" + name.text, text)).definition = text.insert(name.begin, "es_");
}

void add_functions_of_numbers(Functions& all, int size) {
    const auto name = [](Base base, int rows) { return Type{base, rows}.text(); };
    for (const Base base : {Base::signed_integer, Base::unsigned_integer, Base::floating}) {
        const Letters letters{{"F", name(Base::floating, size)},
                              {"I", name(Base::signed_integer, size)},
                              {"U", name(Base::unsigned_integer, size)},
                              {"B", name(Base::boolean, size)},
                              {"N", name(base, size)},
                              {"n", name(base, 1)}};
        for (const Signatures& signatures : of_numbers) add(all, signatures, letters, true);
        add(all, {"dFdx dFdy fwidth", "F F"}, letters, false);
        if (base == Base::floating) continue;  // floats have no bits to count
        for (const char* pattern : number_stand_ins) add_stand_in(all, pattern, letters);
    }
    for (int columns = 2; size > 1 && columns <= 4; ++columns) {
        const Letters letters{{"M", Type{Base::floating, size, columns}.text()},
                              {"W", Type{Base::floating, columns, size}.text()},
                              {"C", name(Base::floating, size)},
                              {"R", name(Base::floating, columns)}};
        for (const Signatures& signatures : {Signatures{"matrixCompMult", "M M M"},
                                             {"outerProduct", "M C R"},
                                             {"transpose inverse", "W M"},
                                             {"determinant", "float M"}})
            add(all, signatures, letters, true);
    }
}

void add_functions_of_samplers(Functions& all) {
    struct Shape {
        std::string name;
        int coordinates;
        int step;
        int size;
    };
    for (const Shape& shape : {Shape{"2D", 2, 2, 2},
                               {"3D", 3, 3, 3},
                               {"Cube", 3, 3, 2},
                               {"2DArray", 3, 2, 3},
                               {"2DShadow", 3, 2, 2},
                               {"CubeShadow", 4, 3, 2},
                               {"2DArrayShadow", 4, 2, 3}}) {
        const bool compares = shape.name.ends_with("Shadow");
        for (const std::string prefix : {"", "i", "u"}) {
            const Letters letters{
                {"S", prefix + "sampler" + shape.name},         {"T", compares ? "float" : prefix + "vec4"},
                {"C", fmt::format("vec{}", shape.coordinates)}, {"c", fmt::format("ivec{}", shape.coordinates)},
                {"D", fmt::format("vec{}", shape.step)},        {"d", fmt::format("ivec{}", shape.step)},
                {"Z", fmt::format("ivec{}", shape.size)}};
            for (const Signatures& signatures : of_samplers) add(all, signatures, letters, false);
            if (shape.name != "2D") continue;
            for (const auto& [head, offset, channel] : gathers)
                add_stand_in(all, head + spelt_out(gather_body, {{"O", offset}, {"K", channel}}), letters);
        }
    }
}

}  // namespace

Type Type::element() const {
    if (length) return {base, rows, columns, name};
    return {base, columns > 1 ? rows : 1};
}

std::string Type::text() const {
    if (length) return fmt::format("{}[{}]", element().text(), *length);
    if (base == Base::other) return name;
    if (columns > 1) return columns == rows ? fmt::format("mat{}", rows) : fmt::format("mat{}x{}", columns, rows);
    const auto index = static_cast<std::size_t>(base) - 1;
    if (rows == 1) return std::array{"bool", "int", "uint", "float"}.at(index);
    return fmt::format("{}vec{}", std::array{"b", "i", "u", ""}.at(index), rows);
}

std::optional<int> Type::steps_to(const Type& wanted) const {
    if (rows != wanted.rows || columns != wanted.columns || name != wanted.name ||
        length.has_value() != wanted.length.has_value())
        return {};
    if (base == wanted.base) return 0;
    return is_number() && base < wanted.base ? std::optional(1) : std::nullopt;
}

std::optional<Type> built_in_type(std::string_view word) {
    static const auto types = [] {
        std::map<std::string, Type, std::less<>> all{{"void", {.name = "void"}}};
        for (int rows = 1; rows <= 4; ++rows) {
            for (const Base base : {Base::boolean, Base::signed_integer, Base::unsigned_integer, Base::floating})
                all[Type{base, rows}.text()] = {base, rows};
            for (int columns = 2; rows > 1 && columns <= 4; ++columns) {
                const Type matrix{Base::floating, rows, columns};
                all[matrix.text()] = all[fmt::format("mat{}x{}", columns, rows)] = matrix;
            }
        }
        for (const char* shape : {"2D", "3D", "Cube", "2DArray", "2DShadow", "CubeShadow", "2DArrayShadow"}) {
            for (const char* prefix : {"", "i", "u"}) {
                const std::string name = fmt::format("{}sampler{}", prefix, shape);
                all[name] = {.name = name};
            }
        }
        return all;
    }();
    const auto found = types.find(word);
    return found == types.end() ? std::nullopt : std::optional(found->second);
}

const std::vector<Function>& built_in_functions(const std::string& name) {
    static const std::vector<Function> none;
    static const Functions functions = [] {
        Functions all;
        for (int size = 1; size <= 4; ++size) add_functions_of_numbers(all, size);
        add_functions_of_samplers(all);
        return all;
    }();
    const auto found = functions.find(name);
    return found == functions.end() ? none : found->second;
}

std::optional<Type> built_in_variable(std::string_view name) {
    static const std::map<std::string_view, std::string_view> types{
        {"gl_FragCoord", "vec4"}, {"gl_FrontFacing", "bool"}, {"gl_FragDepth", "float"}, {"gl_PointCoord", "vec2"},
        {"gl_Position", "vec4"},  {"gl_PointSize", "float"},  {"gl_VertexID", "int"},    {"gl_InstanceID", "int"}};
    return types.contains(name) ? built_in_type(types.at(name)) : std::nullopt;
}

}  // namespace doflab::glsl
