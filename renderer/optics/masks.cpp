#include "optics/masks.hpp"

#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>
#include <map>
#include <numbers>

namespace doflab {
namespace {

constexpr int side = 128;

double inside(double by) {
    return std::clamp(0.5 + by * side / 2, 0.0, 1.0);
}

double star(glm::dvec2 at) {
    // Folded so that one point is up, and then inside the line from its tip to the notch beside it.
    constexpr double half_sector = std::numbers::pi / 5;
    const double angle = std::abs(std::remainder(std::atan2(at.x, at.y), 2 * half_sector));
    const glm::dvec2 folded = glm::length(at) * glm::dvec2(std::sin(angle), std::cos(angle));
    const glm::dvec2 edge =
        glm::normalize(0.48 * glm::dvec2(std::sin(half_sector), std::cos(half_sector)) - glm::dvec2(0, 1));
    return inside(edge.y * folded.x - edge.x * (folded.y - 1));
}

/// A square on its corner, with a half circle on each upper side.
double heart(glm::dvec2 at) {
    constexpr double half_diagonal = 0.72;
    const glm::dvec2 from_square(std::abs(at.x), at.y + 0.16);
    const double in_square = (half_diagonal - from_square.x - std::abs(from_square.y)) / std::numbers::sqrt2;
    return inside(
        std::max(in_square, half_diagonal / std::numbers::sqrt2 - glm::length(from_square - half_diagonal / 2)));
}

const std::map<std::string, double (*)(glm::dvec2)> shapes{
    {"ring", [](glm::dvec2 at) { return inside(0.24 - std::abs(glm::length(at) - 0.76)); }},
    {"star", star},
    {"heart", heart},
    {"soft", [](glm::dvec2 at) { return glm::smoothstep(1.0, 0.15, glm::length(at)); }},
    {"rim", [](glm::dvec2 at) {
         return inside(1 - glm::length(at)) * glm::mix(0.3, 1.0, glm::smoothstep(0.7, 0.95, glm::length(at)));
     }}};

}  // namespace

std::vector<std::string> bundled_masks() {
    std::vector<std::string> names;
    names.reserve(shapes.size());
    for (const auto& [name, shape] : shapes) names.push_back(name);
    return names;
}

std::optional<Image> bundled_mask(const std::string& name) {
    const auto found = shapes.find(name);
    if (found == shapes.end()) return std::nullopt;
    Image mask(side, side, 1);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x)
            *mask.at(x, y) = static_cast<float>(found->second((glm::dvec2(x, y) + 0.5) * (2.0 / side) - 1.0));
    }
    return mask;
}

Image mask_of_picture(const Image8& picture) {
    const auto span = [](int index, int length) {
        const int first = index * length / side;
        return std::pair(first, std::max((index + 1) * length / side, first + 1));
    };
    Image mask(side, side, 1);
    for (int y = 0; y < side; ++y) {
        const auto [bottom, top] = span(y, picture.height);
        for (int x = 0; x < side; ++x) {
            const auto [left, right] = span(x, picture.width);
            double sum = 0;
            for (int row = bottom; row < top; ++row) {
                for (int column = left; column < right; ++column) {
                    const std::uint8_t* rgba = picture.at(column, row);
                    sum += (0.299 * rgba[0] + 0.587 * rgba[1] + 0.114 * rgba[2]) * rgba[3];
                }
            }
            *mask.at(x, y) = static_cast<float>(sum / (255.0 * 255 * (top - bottom) * (right - left)));
        }
    }
    return mask;
}

}  // namespace doflab
