#pragma once

#include "scoring/faults.hpp"

namespace doflab {

/// Compares each pixel. A value may be off by `threshold`, or by that share of it if it is over 1. The message says
/// where they differ most, and any pattern that the differences have.
Finding compare_pixels(const Image& yours, const Image& wanted, double threshold);

/// The mean of those errors; and that of the best picture of one colour.
double mean_miss(const Image& yours, const Image& wanted);
double flat_miss(const Image& wanted);

/// Compares the shapes and sizes of two blurred lights.
Finding compare_shapes(const Image& yours, const Image& wanted, double threshold);

/// Of the two as a screen shows them. It must reach `least_db`.
Finding compare_with_lens(const Image& yours, const Image& real, double least_db);

/// "0.5", or "(0.5, 1, 0.25)".
std::string values_text(const Image& image, glm::ivec2 pixel);

}  // namespace doflab
