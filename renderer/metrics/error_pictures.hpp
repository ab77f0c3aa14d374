#pragma once

#include <glm/glm.hpp>

#include "image/image.hpp"

namespace doflab {

/// Black through purple and orange to pale yellow for 0..1, rising steadily in lightness. Displayed values.
glm::vec3 heat_color(float error);

/// Blue for -1, black for 0 and orange for 1.
glm::vec3 difference_color(float difference);

/// The difference in displayed brightness that takes the whole of difference_color's scale.
inline constexpr float difference_range = 0.25F;

Image8 heat_map(const Image& error);
/// Orange where `picture` is brighter than `reference`, and blue where it is darker.
Image8 signed_difference(const Image8& picture, const Image8& reference);

}  // namespace doflab
