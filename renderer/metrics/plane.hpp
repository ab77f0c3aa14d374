#pragma once

#include <vector>

#include "image/image.hpp"

namespace doflab {

using Kernel = std::vector<float>;  // of odd length, centred

/// exp(-x²/2σ²) for x from -radius to radius, summing to 1.
Kernel gaussian_kernel(double sigma_px, int radius);

/// A one-channel image filtered across, then down. Reads clamp to the edge.
Image convolve(const Image& plane, const Kernel& across, const Kernel& down);

Image channel_of(const Image& image, int channel);

}  // namespace doflab
