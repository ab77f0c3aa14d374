#pragma once

#include <glm/glm.hpp>

#include "image/image.hpp"

// Measures of one blurred light in the middle of a black picture. All read the first channel.
namespace doflab {

double light_sum(const Image& picture);
/// Across and up: the radius of the even disc that spreads a square light of that side as far.
glm::dvec2 light_radii(const Image& picture, int light_side_px);
/// 0 for a round blur, about 0.1 for a hexagon and 0.25 for a square.
double light_corners(const Image& picture);
/// The square light as an even disc of that radius blurs it.
Image even_disc(glm::ivec2 size, int light_side_px, double radius_px);
/// The sum of absolute differences, with each picture summing to 1: from 0 for the same shape, to 2. Both are smoothed
/// over 3×3 pixels first, so that the pattern of taps does not count.
double shape_distance(const Image& a, const Image& b);

}  // namespace doflab
