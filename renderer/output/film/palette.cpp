#include "output/film/palette.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace doflab {
namespace {

glm::ivec3 color_at(const Image8& picture, std::size_t pixel) {
    return {picture.values[3 * pixel], picture.values[3 * pixel + 1], picture.values[3 * pixel + 2]};
}

int squared_distance(glm::ivec3 a, glm::ivec3 b) {
    const glm::ivec3 squares = (a - b) * (a - b);
    return squares.r + squares.g + squares.b;
}

struct Box {
    std::span<glm::ivec3> colors;
    glm::dvec3 mean{0};
    int widest = 0;    // the channel that varies most
    double error = 0;  // summed, in that channel

    explicit Box(std::span<glm::ivec3> held) : colors(held) {
        for (const glm::ivec3 color : colors) mean += glm::dvec3(color);
        mean /= static_cast<double>(colors.size());
        glm::dvec3 errors(0);
        for (const glm::ivec3 color : colors) errors += (glm::dvec3(color) - mean) * (glm::dvec3(color) - mean);
        widest = errors.r > std::max(errors.g, errors.b) ? 0 : errors.g > errors.b ? 1 : 2;
        error = errors[widest];
    }
};

}  // namespace

Palette::Palette(const Image8& picture, std::size_t most) : known_(1U << 18U, -1) {
    const std::size_t pixels = picture.values.size() / 3;
    std::vector<glm::ivec3> samples;
    for (std::size_t i = 0; i < pixels; i += pixels / 100000 * 2 + 1) samples.push_back(color_at(picture, i));
    std::vector<Box> boxes{Box(samples)};
    while (boxes.size() < most) {
        Box& worst = *std::ranges::max_element(boxes, {}, &Box::error);
        if (worst.error < 0.25) break;
        const std::span<glm::ivec3> all = worst.colors;
        const auto middle = std::partition(
            all.begin(), all.end(), [&](glm::ivec3 color) { return color[worst.widest] < worst.mean[worst.widest]; });
        worst = Box(all.first(middle - all.begin()));
        boxes.emplace_back(all.subspan(middle - all.begin()));
    }
    for (const Box& box : boxes) colors_.emplace_back(glm::round(box.mean));
}

std::uint8_t Palette::nearest(glm::ivec3 color) {
    const glm::ivec3 cell = glm::clamp(color, 0, 255) / 4;
    std::int16_t& index = known_[(cell.r * 64 + cell.g) * 64 + cell.b];
    if (index < 0) {
        const auto distance = [&](glm::ivec3 other) { return squared_distance(other, 4 * cell + 2); };
        index = static_cast<std::int16_t>(std::ranges::min_element(colors_, {}, distance) - colors_.begin());
    }
    return static_cast<std::uint8_t>(index);
}

double Palette::error(const Image8& picture) {
    const std::size_t pixels = picture.values.size() / 3;
    double sum = 0;
    for (std::size_t i = 0; i < pixels; ++i)
        sum += squared_distance(color_at(picture, i), colors_[nearest(color_at(picture, i))]);
    return sum / static_cast<double>(pixels);
}

Image8 Palette::indices(const Image8& picture) {
    constexpr double dither_levels = 9;
    Image8 found(picture.width, picture.height, 1);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const double phase = 0.7548776662 * x + 0.5698402910 * y;  // Roberts' R2 sequence
            const auto dither = static_cast<int>(std::lround(dither_levels * (phase - std::floor(phase) - 0.5)));
            *found.at(x, y) = nearest(color_at(picture, static_cast<std::size_t>(y) * picture.width + x) + dither);
        }
    }
    return found;
}

}  // namespace doflab
