#pragma once

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "image/image.hpp"

namespace doflab {

enum class Shrink { average, nearest };

/// The image scaled to fill the given size, with its middle kept and its proportions unchanged.
/// Enlarging repeats pixels. Depth must shrink by `nearest`: the mean of two depths is on neither surface.
template <typename Channel>
Pixels<Channel> resampled(const Pixels<Channel>& image, int width, int height, Shrink shrink = Shrink::average) {
    if (width == image.width && height == image.height) return image;
    const double scale = std::min(static_cast<double>(image.width) / width, static_cast<double>(image.height) / height);
    const auto span = [&](int index, int count, int source_count) {
        const double middle = (index + 0.5 - 0.5 * count) * scale + 0.5 * source_count;
        const double reach = shrink == Shrink::average ? std::max(0.5 * scale - 0.5, 0.0) : 0;
        return std::pair(std::clamp(static_cast<int>(middle - reach), 0, source_count - 1),
                         std::clamp(static_cast<int>(middle + reach), 0, source_count - 1));
    };
    Pixels<Channel> result(width, height, image.channels);
    for (int y = 0; y < height; ++y) {
        const auto [bottom, top] = span(y, height, image.height);
        for (int x = 0; x < width; ++x) {
            const auto [left, right] = span(x, width, image.width);
            for (int channel = 0; channel < image.channels; ++channel) {
                double sum = 0;
                for (int row = bottom; row <= top; ++row) {
                    for (int column = left; column <= right; ++column) sum += image.at(column, row)[channel];
                }
                const double mean = sum / ((top - bottom + 1.0) * (right - left + 1));
                result.at(x, y)[channel] = static_cast<Channel>(std::is_integral_v<Channel> ? std::round(mean) : mean);
            }
        }
    }
    return result;
}

/// The whole image at the given size, whatever that does to its proportions. Each pixel takes the nearest one.
template <typename Channel>
Pixels<Channel> stretched(const Pixels<Channel>& image, int width, int height) {
    Pixels<Channel> result(width, height, image.channels);
    for (int y = 0; y < height; ++y) {
        const int row = (2 * y + 1) * image.height / (2 * height);
        for (int x = 0; x < width; ++x) {
            const Channel* nearest = image.at((2 * x + 1) * image.width / (2 * width), row);
            for (int c = 0; c < image.channels; ++c) result.at(x, y)[c] = nearest[c];
        }
    }
    return result;
}

/// The rectangle must lie inside the image.
template <typename Channel>
Pixels<Channel> cropped(const Pixels<Channel>& image, int left, int bottom, int width, int height) {
    Pixels<Channel> result(width, height, image.channels);
    for (int y = 0; y < height; ++y) std::copy_n(image.at(left, bottom + y), width * image.channels, result.at(0, y));
    return result;
}

}  // namespace doflab
