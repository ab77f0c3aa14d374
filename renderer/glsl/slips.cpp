#include "glsl/slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <map>
#include <regex>

#include "base/names.hpp"
#include "glsl/tokens.hpp"
#include "glsl/words.hpp"

namespace doflab::glsl {
namespace {

using Lines = std::function<std::string(int)>;

/// A line's tokens, without its comments.
std::vector<std::string> words_of(const std::string& line) {
    std::vector<std::string> words;
    for (Token& token : scan(line)) words.push_back(std::move(token.text));
    words.pop_back();
    return words;
}

std::string quoted_name(const std::string& message) {
    static const std::regex quoted(R"re([`'"]([A-Za-z_]\w{0,80})[('"])re");
    std::smatch match;
    return std::regex_search(message, match, quoted) ? match[1].str() : "";
}

std::string unknown_name(const std::string& name, const std::string& code) {
    if (std::string advice = foreign_name_advice(name); !advice.empty()) return advice;
    if (name == "PI" || name == "sat") return name + " needs the line #include \"common/math.glsl\" at the top.";
    std::vector<std::string> known = builtin_names();
    for (const Token& token : scan(code)) {
        if (token.kind == Token::Kind::name && token.text != name) known.emplace_back(token.text);
    }
    const std::string nearest = nearest_name(name, known);
    const std::string shorter =
        lower_case(std::min(name, nearest, [](const auto& a, const auto& b) { return a.size() < b.size(); }));
    const bool alike = shorter.size() > 2 && nearest != name &&
                       std::max(name.size(), nearest.size()) <= shorter.size() + 2 &&
                       lower_case(name).substr(0, 2) == lower_case(nearest).substr(0, 2);
    return fmt::format("{} is not known here.{} {}", name, alike ? " Did you mean " + nearest + "?" : "",
                       name.starts_with("u_")    ? "A name with u_ is a parameter, which the manifest must have."
                       : name.starts_with("in_") ? "A name with in_ is a buffer, which the pass must list in `reads`."
                                                 : "A name must be declared, with its type, before it is used.");
}

Slip syntax_slip(const std::string& message, const Lines& line_at, const std::string& code) {
    const auto surplus = [](const std::vector<std::string>& words, const char* open, const char* close) {
        return std::ranges::count(words, open) - std::ranges::count(words, close);
    };
    const std::vector<std::string> own = words_of(line_at(0));
    const std::vector<std::string> all = words_of(code);
    if (std::ranges::any_of(own, [](const std::string& word) { return static_cast<unsigned char>(word[0]) > 126; }))
        return {"This line has a character that GLSL does not know, such as a full-width semicolon or bracket."};
    if (!own.empty() && surplus(own, "(", ")") != 0 && surplus(all, "(", ")") != 0)
        return {surplus(own, "(", ")") > 0 ? "A ( on this line is never closed." : "This line has a ) too many."};
    if (const auto open = surplus(all, "{", "}"); open != 0)
        return {open > 0 ? "A { is never closed: a } is missing here or above."
                         : "There is a } too many, here or above."};
    // The compiler notices a missing semicolon only at the next word.
    for (int offset = -1; offset > -40; --offset) {
        const std::vector<std::string> before = words_of(line_at(offset));
        if (before.empty()) continue;
        const bool heads_a_block = before[0] == "#" || before[0] == "if" || before[0] == "for" ||
                                   before[0] == "while" || before.back() == "else";
        const bool ends = std::string_view(";{},(+-*/=&|?:").find(before.back().back()) != std::string_view::npos;
        if (!heads_a_block && !ends) return {"A semicolon is missing at the end of this line.", offset};
        break;
    }
    if (own.size() > 1 && own[0].starts_with("float") && own[0].size() == 6) return {unknown_name(own[0], code)};
    if (message.find("'}'") != std::string::npos) return {"A semicolon is missing before the }."};
    return {"The compiler cannot follow this line. Look for a missing semicolon, comma, operator or bracket."};
}

}  // namespace

std::string foreign_name_advice(const std::string& name) {
    // Pairs of a name from C or HLSL, and what GLSL has for it.
    static const std::map<std::string, std::string> names{{"tex2D", "texture"},
                                                          {"lerp", "mix"},
                                                          {"frac", "fract"},
                                                          {"saturate", "clamp(x, 0.0, 1.0)"},
                                                          {"atan2", "atan(y, x)"},
                                                          {"float2", "vec2"},
                                                          {"float3", "vec3"},
                                                          {"float4", "vec4"},
                                                          {"fmax", "max"},
                                                          {"fmin", "min"},
                                                          {"fabs", "abs"},
                                                          {"fmod", "mod"},
                                                          {"hypot", "length(vec2(x, y))"},
                                                          {"rsqrt", "inversesqrt"},
                                                          {"ddx", "dFdx"},
                                                          {"ddy", "dFdy"},
                                                          {"M_PI", "3.14159265"},
                                                          {"printf", "nothing: click a pixel to see each value"}};
    // C's functions of floats end in f, as sqrtf does.
    const std::string plain = name.ends_with('f') ? name.substr(0, name.size() - 1) : "";
    const std::string ours = names.contains(name)                             ? names.at(name)
                             : names.contains(plain)                          ? names.at(plain)
                             : std::ranges::count(builtin_names(), plain) > 0 ? plain
                                                                              : "";
    return ours.empty() ? "" : fmt::format("{} does not exist here. Write {}.", name, ours);
}

Slip slip_of(const std::string& message, const Lines& line_at, const std::string& code) {
    const std::string lower = lower_case(message);
    const auto says = [&](std::initializer_list<const char*> wordings) {
        return std::ranges::any_of(wordings, [&](const char* words) { return lower.find(words) != std::string::npos; });
    };
    const std::string name = quoted_name(message);
    if (says({"lacks `main'", "missing entry point", "no program defined"}))
        return {"A shader needs a function void main()."};
    if (says({"specify all locations"})) return {"doflab declares the outputs. Delete this one, and write to OUTPUT."};
    if (says({"no matching output", "does not match any vertex"}))
        return {"No earlier stage gives this input a value. The pixel's place in the picture is uv."};
    if (says({"static recursion", "recursive function", "recursion detected"}))
        return {"In GLSL, a function cannot call itself. Use a loop."};
    if (says({"syntax error", "illegal character"})) return syntax_slip(message, line_at, code);
    if (says({"undeclared", "undefined variable", "no function with name"}) && !name.empty())
        return {unknown_name(name, code)};
    if (says({"no matching function", "no matching overloaded", "compatible overloaded function"})) {
        // glslang says the same of a function that does not exist.
        const bool exists =
            std::ranges::count(builtin_names(), name) > 0 || std::ranges::count(words_of(code), name) > 1;
        return {exists ? name + " is given the wrong number or types of arguments." : unknown_name(name, code)};
    }
    if (says({"redeclared", "redefinition", "conflicts with previous", "redefined"}))
        return {name + " is declared twice. doflab itself declares uv, and every name with in_, out_ or u_."};
    if (says(
            {"read-only", "l-value required", "assignment to const", "assignment to uniform", "assignment to varying"}))
        return {"This value cannot be changed. Copy it into a variable of your own, and change that."};
    if (says({"swizzle", "vector field selection"}))
        return {"The letters after the dot must name parts that the value has: a vec2 has only x and y, or r and g."};
    if (says({"too few components", "too many parameters", "not enough data", "too many arguments", "too little data",
              "too much data"}))
        return {"The parts do not add up: a vec4 needs four numbers, as in vec4(color, 1.0) for a vec3."};
    if (says({"cannot be assigned", "cannot convert", "incompatible types", "implicit cast"}))
        return {
            "The two sides of = have different types. Convert one, as in color.rgb, depth.r, vec4(color, 1.0) or "
            "int(x)."};
    if (says({"boolean"})) return {"A condition must be true or false. To compare, write ==, since = assigns."};
    if (says({"operand", "size mismatch", "operator"}))
        return {
            "These two values do not fit this operator. Vectors must have the same size, and floats need mod(a, b) for "
            "%."};
    return {};
}

}  // namespace doflab::glsl
