#pragma once

#include "image/image.hpp"
#include "techniques/technique.hpp"

namespace doflab {

/// A buffer's values made visible with no exposure or tone map, so that what is judged is what is seen. `range` is the
/// value at the end of the colour scale. What is NaN or infinite is magenta.
Image8 plain_picture(const Image& values, Show show, float range);

/// Orange where `yours` is larger than `wanted`, and blue where it is smaller; at full strength for a quarter of
/// `range`.
Image8 plain_difference(const Image& yours, const Image& wanted, float range);

}  // namespace doflab
