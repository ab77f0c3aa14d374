#include "glsl/loops.hpp"

#include <algorithm>

#include "glsl/declarations.hpp"

namespace doflab::glsl {
namespace {

constexpr const char* turn_counter = R"(
int doflab_turns_left = 0;
bool doflab_counts = false;
// `turns` is how long this loop has been going.
bool doflab_turn(bool goes_on, inout int turns) {
    bool within = --doflab_turns_left >= 0;
    turns = !within ? turns : goes_on ? turns + 1 : 0;
    return goes_on && within;
}
void doflab_begin() {
    doflab_counts = doflab_stopped_line == 0;
    doflab_turns_left = doflab_counts ? doflab_limit : 0;
}
)";

/// Of a for or while at `keyword`: the tokens just before and just after its condition, or (0, 0) if it is malformed.
std::pair<std::size_t, std::size_t> condition_of(const std::vector<Token>& tokens, std::size_t keyword) {
    if (tokens[keyword + 1].text != "(") return {};
    std::vector<std::size_t> bounds{keyword + 1};
    const std::size_t end = closing(tokens, keyword + 1);
    for (std::size_t at = keyword + 2; at < end;
         at = (is_among(tokens[at].text, "( {") ? closing(tokens, at) : at) + 1) {
        if (tokens[at].text == ";") bounds.push_back(at);
    }
    bounds.push_back(end);
    const bool is_for = tokens[keyword].text == "for";
    if (tokens[end].text != ")" || bounds.size() != (is_for ? 4U : 2U)) return {};
    const std::size_t before = bounds[is_for ? 1 : 0];
    // A condition may declare a variable: while (bool more = next()).
    const bool declares = before + 3 < end && tokens[before + 1].text == "bool" && tokens[before + 3].text == "=";
    return {declares ? before + 3 : before, bounds[is_for ? 2 : 1]};
}

}  // namespace

std::string with_loops_counted(std::string_view text, const LoopCounting& counting) {
    Preprocessed shader(text);
    std::vector<Token>& tokens = shader.tokens;
    std::string counters;
    std::string longest;
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
        if (tokens[at].text == "main") tokens[at].replace("doflab_main");
        if (tokens[at].text == "discard") tokens[at].before += "if (doflab_end()) {} else ";
        if (!is_among(tokens[at].text, "for while")) continue;
        const auto [before, after] = condition_of(tokens, at);
        if (after == 0) continue;
        tokens[before].after += after == before + 1 ? " doflab_turn((true" : " doflab_turn((";
        tokens[after].before += fmt::format("), doflab_loop{})", at);
        counters += fmt::format("int doflab_loop{} = 0;\n", at);
        longest += fmt::format("    if (doflab_loop{0} > longest.x) longest = ivec2(doflab_loop{0}, {1});\n", at,
                               counting.line_sign * std::max(tokens[at].line, 1));
    }
    return fmt::format(
        "{}{}{}bool doflab_end() {{\n    ivec2 longest = ivec2(-1);\n{}"
        "    if (doflab_counts && doflab_turns_left < 0) doflab_stopped_line = longest.y;\n"
        "    if (doflab_counts) doflab_took(doflab_limit - max(doflab_turns_left, 0));\n    return false;\n}}\n"
        "{}void main() {{ doflab_begin(); doflab_main(); doflab_end(); {} }}\n",
        counting.report, turn_counter, counters, longest, shader.without_macros(), counting.ending);
}

}  // namespace doflab::glsl
