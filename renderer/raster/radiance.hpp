#pragma once

#include <algorithm>

#include "image/image.hpp"

namespace doflab {

/// Half floats end at 65504; the margin keeps a rounded mean from overflowing.
inline constexpr float max_radiance = 60000;

/// NaN and negative light become 0, and infinity becomes max_radiance.
inline void make_finite(Image& color) {
    for (float& value : color.values) value = value > 0 ? std::min(value, max_radiance) : 0;
}

}  // namespace doflab
