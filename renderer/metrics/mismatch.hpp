#pragma once

#include <string>

#include "image/image.hpp"

namespace doflab {

/// A slip that would explain much of the difference between two displayed pictures of one size, as "looks upside down";
/// or "". It knows flips, shifts, swapped channels and other encodings, and is not misled by blur.
std::string likely_mismatch(const Image& picture, const Image& reference);

}  // namespace doflab
