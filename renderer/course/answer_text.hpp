#pragma once

#include <string>
#include <string_view>

namespace doflab {

/// Throws unless the answer is short enough, and includes none but the two files that it may. So it can read nothing
/// else.
void check_answer_text(const std::string& answer, const std::string& file_name);

/// GLSL with no #include lines, changed so that it writes how many reads it took in place of its result.
std::string counting_reads(std::string_view glsl);

}  // namespace doflab
