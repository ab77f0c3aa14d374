#pragma once

#include <functional>
#include <string>

namespace doflab::glsl {

/// A compiler's complaint as a beginner can act on it.
struct Slip {
    std::string words;    // "" if it is none of the usual ones
    int line_offset = 0;  // from the line that the compiler names to the one to mend
};

/// For a name of C or HLSL, such as fmax: a sentence that says what to write. For any other, "".
std::string foreign_name_advice(const std::string& name);

/// Knows the wordings of Mesa, NVIDIA, and glslang, which AMD's and Intel's drivers follow.
/// `line_at` gives the source's lines, counted from the one that is named. `code` is all of it.
Slip slip_of(const std::string& message, const std::function<std::string(int offset)>& line_at,
             const std::string& code);

}  // namespace doflab::glsl
