#include "techniques/loop_guard.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "gl/context.hpp"
#include "glsl/loops.hpp"

namespace doflab {
namespace {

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

}  // namespace

std::string with_loops_guarded(std::string_view text, gl::Stage stage, bool is_replay) {
    constexpr const char* findings =
        "doflab_first_finding = doflab_second_finding = vec4(doflab_stopped_line, doflab_most_turns, 0, 0);";
    // Which of its two sources a pass's loop is in is told by the sign.
    return glsl::with_loops_counted(text, {.report = gl::can_store(stage) && !is_replay ? report_block : no_report,
                                           .ending = is_replay ? findings : "",
                                           .line_sign = stage == gl::Stage::vertex ? -1 : 1});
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

void refuse_endless_loop(const LoopReport& report, const glsl::Source& source, const glsl::Source* vertex_source) {
    if (report.stopped_line == 0) return;
    const glsl::Source& stage = report.stopped_line < 0 && vertex_source != nullptr ? *vertex_source : source;
    const int line = std::abs(report.stopped_line);
    fail(
        "{}: This loop does not end: it was stopped after {} turns for one pixel. Check that its counter changes, and "
        "moves towards its limit.\n    {:.160}",
        stage.place_of(line), report.most_turns, stage.line_at(line));
}

}  // namespace doflab
