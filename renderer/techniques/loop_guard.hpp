#pragma once

#include <functional>
#include <string>

#include "gl/buffers.hpp"
#include "gl/program.hpp"

// Windows resets a GPU that one draw keeps busy for two seconds. So users' shaders count their loops' turns: an endless
// loop is stopped, and a long one is drawn in bands. The first pixel that runs out of turns says which loop took most,
// and all later pixels then skip every loop.
namespace doflab {

inline constexpr int usual_turns = 60'000;

/// A whole shader with no macros, in which each loop counts its turns. The lines keep their numbers. A replay writes
/// its LoopReport as its findings.
std::string with_loops_guarded(std::string_view text, gl::Stage stage, bool is_replay);

struct LoopReport {
    int stopped_line = 0;  // 0 if no loop had to be stopped; negative in the vertex shader
    int most_turns = 0;    // that one pixel took, in all its loops
};

/// Throws the Error for a loop that was stopped, if one was.
void refuse_endless_loop(const LoopReport& report, const glsl::Source& source,
                         const glsl::Source* vertex_source = nullptr);

/// The turns that a pixel may take. `taps` is how many reads the manifest says that it takes; many raise the limit.
int turn_limit(double taps);

/// What guarded shaders report to, while it lives. Where they cannot, a replay stands in.
class LoopWatch {
public:
    explicit LoopWatch(int allowed_turns);
    /// Waits for the drawing.
    LoopReport report() const;

private:
    gl::Buffer report_;
};

/// Has `draw` make its bands for a number of turns, which no pixel is then allowed to exceed. If one needs more, all is
/// drawn again for more, up to the limit.
LoopReport draw_watched(int first_turns, int limit, const std::function<void(int turns)>& draw);

}  // namespace doflab
