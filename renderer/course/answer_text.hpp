#pragma once

#include <string>

namespace doflab {

inline constexpr std::size_t most_answer_bytes = 100'000;

/// Throws unless the answer is short enough, and includes none but the two files that it may. So it can read nothing
/// else.
void check_answer_text(const std::string& answer, const std::string& file_name);

}  // namespace doflab
