#pragma once

#include <string>

#include "gl/buffers.hpp"
#include "gl/program.hpp"

// A GPU never ends an endless loop, and Windows then resets its driver. So users' shaders count their loops' turns.
// The first pixel that runs out of turns says which loop took most, and all later pixels then skip every loop.
namespace doflab {

inline constexpr int usual_turns = 60'000;

bool has_loops(const gl::ShaderSource& source);

/// Makes each loop count its turns. The lines keep their numbers.
void guard_loops(gl::Shader& shader);

/// Throws the Error for a loop at that line that was stopped, unless the line is 0.
void refuse_endless_loop(const gl::ShaderSource& source, int line, int turns = usual_turns);

/// What guarded shaders report to, while it lives. Where they cannot, a replay stands in.
class LoopWatch {
public:
    /// `taps` is how many reads the manifest says that a pixel takes; many raise the limit.
    explicit LoopWatch(double taps);
    /// Waits for the drawing. If a loop was stopped, it throws an Error with that loop's file and line.
    void check(const gl::ShaderSource& source, const gl::ShaderSource* vertex_source) const;

private:
    int limit_;
    gl::Buffer report_;
};

}  // namespace doflab
