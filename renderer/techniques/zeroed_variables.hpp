#pragma once

#include <string>
#include <string_view>

namespace doflab {

/// Gives 0 to each number, vector and matrix that is declared with no value. The lines keep their numbers.
///
/// Browsers start such a variable at 0, and desktop drivers at anything. Without this, an answer that passes for a
/// student could fail for the marker.
std::string with_zeroed_variables(std::string_view glsl);

}  // namespace doflab
