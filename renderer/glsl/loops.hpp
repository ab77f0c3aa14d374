#pragma once

#include <string>
#include <string_view>

namespace doflab::glsl {

struct LoopCounting {
    std::string report;  // declares doflab_limit, doflab_stopped_line and doflab_took(int turns)
    std::string ending;  // statements for after the shader's own main
    int line_sign = 1;   // of the line that is reported
};

/// A whole shader in which each loop counts its turns, and all end once there have been doflab_limit.
/// doflab_stopped_line then gets the line of the loop that took most. The lines keep their numbers.
std::string with_loops_counted(std::string_view text, const LoopCounting& counting);

}  // namespace doflab::glsl
