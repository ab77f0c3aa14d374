#pragma once

#include <set>
#include <string>
#include <string_view>

// Edits of the places where a whole shader reads a texture.
namespace doflab::glsl {

/// In the end it writes to `output`, which is of that type, how many reads the pixel took.
std::string with_reads_counted(std::string_view text, const std::string& output, const std::string& type);

/// Its filtered reads call the functions of common/filtering.glsl, unless they name one of the samplers that the device
/// can filter.
std::string with_filtering_by_hand(std::string_view text, const std::set<std::string>& filtered_by_device);

}  // namespace doflab::glsl
