#include "metrics/light_shape.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace doflab {
namespace {

/// Of the light, each pixel's times what `term` makes of its offset from the middle.
template <typename Term>
auto weighted_sum(const Image& picture, const Term& term) {
    decltype(term(glm::dvec2())) sum{};
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const double light = *picture.at(x, y);
            if (light != 0)
                sum += light * term(glm::dvec2(x, y) + 0.5 - 0.5 * glm::dvec2(picture.width, picture.height));
        }
    }
    return sum;
}

}  // namespace

double light_sum(const Image& picture) {
    return weighted_sum(picture, [](glm::dvec2) { return 1.0; });
}

glm::dvec2 light_radii(const Image& picture, int light_side_px) {
    const glm::dvec2 variance =
        weighted_sum(picture, [](glm::dvec2 offset) { return offset * offset; }) / std::max(light_sum(picture), 1e-9);
    // Variances add: a disc's is r² / 4 along each axis, and that of n pixels in a row (n² − 1) / 12.
    return 2.0 * glm::sqrt(glm::max(variance - (light_side_px * light_side_px - 1) / 12.0, 0.0));
}

double light_corners(const Image& picture) {
    const double spread = weighted_sum(picture, [](glm::dvec2 offset) { return glm::dot(offset, offset); });
    double strongest = 0;
    for (int corners = 2; corners <= 6; ++corners) {
        const auto wave = [&](glm::dvec2 offset) {
            return std::polar(glm::dot(offset, offset), corners * std::atan2(offset.y, offset.x));
        };
        strongest = std::max(strongest, std::abs(weighted_sum(picture, wave)));
    }
    return strongest / std::max(spread, 1e-9);
}

Image even_disc(glm::ivec2 size, int light_side_px, double radius_px) {
    Image disc(size.x, size.y, 1);
    const glm::ivec2 corner = (size - light_side_px) / 2;
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            for (int i = 0; i < light_side_px * light_side_px; ++i) {
                const double distance =
                    glm::length(glm::dvec2(corner + glm::ivec2(i % light_side_px - x, i / light_side_px - y)));
                *disc.at(x, y) += static_cast<float>(std::clamp(radius_px - distance + 0.5, 0.0, 1.0));
            }
        }
    }
    return disc;
}

double shape_distance(const Image& a, const Image& b) {
    const glm::dvec2 sums = glm::max(glm::dvec2(light_sum(a), light_sum(b)), 1e-9);
    double distance = 0;
    for (int y = 1; y + 1 < a.height; ++y) {
        for (int x = 1; x + 1 < a.width; ++x) {
            double difference = 0;
            for (int i = 0; i < 9; ++i)
                difference +=
                    *a.at(x + i % 3 - 1, y + i / 3 - 1) / sums.x - *b.at(x + i % 3 - 1, y + i / 3 - 1) / sums.y;
            distance += std::abs(difference) / 9;
        }
    }
    return distance;
}

}  // namespace doflab
