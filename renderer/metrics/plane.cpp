#include "metrics/plane.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace doflab {
namespace {

void add_scaled(float* sum, const float* values, float weight, int count) {
    for (int x = 0; x < count; ++x) sum[x] += weight * values[x];
}

}  // namespace

Kernel gaussian_kernel(double sigma_px, int radius) {
    Kernel kernel;
    for (int x = -radius; x <= radius; ++x)
        kernel.push_back(static_cast<float>(std::exp(-x * x / (2 * sigma_px * sigma_px))));
    const float sum = std::accumulate(kernel.begin(), kernel.end(), 0.0F);
    // Tails too small to matter would make denormal numbers, which are very slow.
    for (float& weight : kernel) weight = weight < 1e-12F ? 0 : weight / sum;
    return kernel;
}

Image convolve(const Image& plane, const Kernel& across, const Kernel& down) {
    const int width = plane.width;
    const auto reach_x = static_cast<int>(across.size() / 2);
    const auto reach_y = static_cast<int>(down.size() / 2);
    Image result(width, plane.height, 1);
    std::vector<float> padded(width + 2 * reach_x);
    float* row = padded.data() + reach_x;
    for (int y = 0; y < plane.height; ++y) {
        std::fill_n(row, width, 0.0F);
        for (int k = -reach_y; k <= reach_y; ++k)
            add_scaled(row, plane.at(0, std::clamp(y + k, 0, plane.height - 1)), down[k + reach_y], width);
        std::fill_n(padded.data(), reach_x, row[0]);
        std::fill_n(row + width, reach_x, row[width - 1]);
        for (int k = -reach_x; k <= reach_x; ++k) add_scaled(result.at(0, y), row + k, across[k + reach_x], width);
    }
    return result;
}

Image channel_of(const Image& image, int channel) {
    Image plane(image.width, image.height, 1);
    for (std::size_t i = 0; i < plane.values.size(); ++i) plane.values[i] = image.values[i * image.channels + channel];
    return plane;
}

}  // namespace doflab
