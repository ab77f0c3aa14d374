#include "techniques/loop_guard.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/error.hpp"
#include "base/glsl_tokens.hpp"
#include "base/text_scan.hpp"
#include "gl/context.hpp"

namespace doflab {
namespace {

using Tokens = std::vector<GlslToken>;

// Mesa's software renderer ends loops by itself, silently, after 65,535 turns in all. The limit must come before that.
constexpr double most_software_turns = 65'000;
constexpr double turns_per_tap = 8;

constexpr const char* report_block =
    "layout(std430, binding = 1) coherent buffer DoflabLoops {\n"
    "    int doflab_limit; int doflab_stopped_line; int doflab_most_turns;\n};\n"
    "void doflab_took(int turns) { if (turns > doflab_most_turns) atomicMax(doflab_most_turns, turns); }\n";
const std::string no_report = fmt::format(
    "int doflab_limit = {};\nint doflab_stopped_line = 0;\nint doflab_most_turns = 0;\n"
    "void doflab_took(int turns) {{ doflab_most_turns = turns; }}\n",
    usual_turns);
constexpr const char* counting = R"(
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

Tokens code_tokens(std::string_view text) {
    Tokens tokens = glsl_tokens(text);
    std::erase_if(tokens, [](const GlslToken& token) { return token.kind == GlslToken::Kind::comment; });
    return tokens;
}

/// Of a for or while at `keyword`: the tokens just before and just after its condition, or (0, 0) if it is malformed.
std::pair<std::size_t, std::size_t> condition_of(const Tokens& tokens, std::size_t keyword) {
    std::vector<std::size_t> bounds{keyword + 1};
    int depth = 0;
    for (std::size_t at = keyword + 1; at < tokens.size() && tokens[keyword + 1].text == "("; ++at) {
        depth += tokens[at].text == "(" ? 1 : tokens[at].text == ")" ? -1 : 0;
        if (depth == 0 || (depth == 1 && tokens[at].text == ";")) bounds.push_back(at);
        if (depth > 0) continue;
        const bool is_for = tokens[keyword].text == "for";
        if (bounds.size() != (is_for ? 4U : 2U)) break;
        const std::size_t before = bounds[is_for ? 1 : 0];
        // A condition may declare a variable: while (bool more = next()).
        const bool declares = before + 3 < at && tokens[before + 1].text == "bool" && tokens[before + 3].text == "=";
        return {declares ? before + 3 : before, bounds[is_for ? 2 : 1]};
    }
    return {};
}

/// The number that the compiler gives to the line at that offset of an expanded source.
int line_number(std::string_view text, std::size_t offset) {
    std::string_view since = text.substr(0, offset).substr(std::min(text.rfind("#line ", offset), offset));
    take_word(since);
    const int first = to_number<int>(take_word(since)).value_or(1);
    return first + static_cast<int>(std::ranges::count(since, '\n')) - 1;
}

}  // namespace

bool has_loops(std::string_view glsl) {
    return glsl.find("##") != std::string_view::npos ||
           std::ranges::any_of(code_tokens(glsl),
                               [](const GlslToken& token) { return token.text == "for" || token.text == "while"; });
}

std::string with_loops_guarded(std::string_view text, gl::Stage stage, bool is_replay) {
    const Tokens tokens = code_tokens(text);
    const auto offset_of = [&](std::size_t token) {
        return static_cast<std::size_t>(tokens[token].text.data() - text.data());
    };
    // Which of its two sources a pass's loop is in is told by the sign.
    const int sign = stage == gl::Stage::vertex ? -1 : 1;
    std::multimap<std::size_t, std::string> insertions;
    std::string counters;
    std::string longest;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (tokens[at].text == "main") insertions.emplace(offset_of(at), "doflab_");
        if (tokens[at].text == "discard") insertions.emplace(offset_of(at), "if (doflab_end()) {} else ");
        if (tokens[at].text != "for" && tokens[at].text != "while") continue;
        const auto [before, after] = condition_of(tokens, at);
        if (after == 0) continue;
        insertions.emplace(offset_of(before) + 1, after == before + 1 ? " doflab_turn((true" : " doflab_turn((");
        insertions.emplace(offset_of(after), fmt::format("), doflab_loop{})", at));
        counters += fmt::format("int doflab_loop{} = 0;\n", at);
        longest += fmt::format("    if (doflab_loop{0} > longest.x) longest = ivec2(doflab_loop{0}, {1});\n", at,
                               sign * std::max(line_number(text, offset_of(at)), 1));
    }
    std::string guarded = fmt::format(
        "{}{}{}bool doflab_end() {{\n    ivec2 longest = ivec2(-1);\n{}"
        "    if (doflab_counts && doflab_turns_left < 0) doflab_stopped_line = longest.y;\n"
        "    if (doflab_counts) doflab_took(doflab_limit - max(doflab_turns_left, 0));\n    return false;\n}}\n",
        gl::can_store(stage) && !is_replay ? report_block : no_report, counting, counters, longest);
    std::size_t copied = 0;
    for (const auto& [offset, inserted] : insertions) {
        guarded.append(text.substr(copied, offset - copied)).append(inserted);
        copied = offset;
    }
    return fmt::format(
        "{}{}\nvoid main() {{ doflab_begin(); doflab_main(); doflab_end(); {} }}\n", guarded, text.substr(copied),
        is_replay ? "doflab_first_finding = doflab_second_finding = vec4(doflab_stopped_line, doflab_most_turns, 0, 0);"
                  : "");
}

int turn_limit(double taps) {
    return static_cast<int>(std::min(std::max<double>(usual_turns, turns_per_tap * taps),
                                     gl::is_software_renderer() ? most_software_turns : 1e8));
}

LoopWatch::LoopWatch(int allowed_turns) {
    const std::array<int, 3> start{allowed_turns, 0, 0};
    report_ = gl::Buffer(std::as_bytes(std::span(start)));
    report_.bind_as_storage(1);
}

LoopReport LoopWatch::report() const {
    std::array<int, 3> values{};
    report_.read(std::as_writable_bytes(std::span(values)));
    return {values[1], values[2]};
}

LoopReport draw_watched(int first_turns, int limit, const std::function<void(int turns)>& draw) {
    for (int turns = std::min(first_turns, limit);; turns = std::min(4 * turns, limit)) {
        const LoopWatch watch(turns);
        draw(turns);
        if (const LoopReport report = watch.report(); report.stopped_line == 0 || turns == limit) return report;
    }
}

void refuse_endless_loop(const LoopReport& report, const gl::ShaderSource& source,
                         const gl::ShaderSource* vertex_source) {
    if (report.stopped_line == 0) return;
    const gl::ShaderSource& stage = report.stopped_line < 0 && vertex_source != nullptr ? *vertex_source : source;
    const int line = std::abs(report.stopped_line);
    fail(
        "{}: This loop does not end: it was stopped after {} turns for one pixel. Check that its counter changes, and "
        "moves towards its limit.\n    {:.160}",
        stage.place_of(line), report.most_turns, stage.line_at(line));
}

}  // namespace doflab
