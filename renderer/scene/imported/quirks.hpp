#pragma once

#include <string>

namespace doflab::imported {

/// The corner of a face that assimp has read from beyond the end of a file.
inline constexpr unsigned past_the_end = 0x7FFFFFFF;

/// assimp 5.2 misreads or refuses some files that are sound, or nearly so. This gives it the same model in a spelling
/// that it reads rightly.
std::string respelt_for_assimp(std::string bytes, const std::string& extension);

}  // namespace doflab::imported
