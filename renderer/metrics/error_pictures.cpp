#include "metrics/error_pictures.hpp"

#include <algorithm>
#include <array>

namespace doflab {
namespace {

template <std::size_t Count>
glm::vec3 along(const std::array<glm::vec3, Count>& stops, float share) {
    const float position = (share > 0 ? std::min(share, 1.0F) : 0) * (Count - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(position), Count - 2);
    return glm::mix(stops[below], stops[below + 1], position - static_cast<float>(below));
}

template <typename ColorAt>
Image8 painted(int width, int height, ColorAt color_at) {
    Image8 image(width, height, 3);
    for (std::size_t i = 0; i < image.values.size() / 3; ++i) {
        const glm::vec3 color = color_at(i) * 255.0F + 0.5F;
        for (int channel = 0; channel < 3; ++channel)
            image.values[3 * i + channel] = static_cast<std::uint8_t>(color[channel]);
    }
    return image;
}

}  // namespace

glm::vec3 heat_color(float error) {
    return along<6>(
        {{{0, 0, 0.02}, {0.23, 0.06, 0.44}, {0.55, 0.16, 0.5}, {0.87, 0.29, 0.4}, {1, 0.62, 0.42}, {1, 1, 0.75}}},
        error);
}

glm::vec3 difference_color(float difference) {
    return along<5>({{{0.7, 0.9, 1}, {0.15, 0.45, 0.95}, {0, 0, 0}, {0.95, 0.45, 0.1}, {1, 0.9, 0.65}}},
                    0.5F + 0.5F * difference);
}

Image8 heat_map(const Image& error) {
    return painted(error.width, error.height, [&](std::size_t i) { return heat_color(error.values[i]); });
}

Image8 signed_difference(const Image8& picture, const Image8& reference) {
    const auto luma = [](const Image8& image, std::size_t i) {
        const std::uint8_t* rgb = &image.values[i * image.channels];
        return glm::dot(glm::vec3(rgb[0], rgb[1], rgb[2]), glm::vec3(0.2126, 0.7152, 0.0722)) / 255;
    };
    return painted(picture.width, picture.height, [&](std::size_t i) {
        return difference_color((luma(picture, i) - luma(reference, i)) / difference_range);
    });
}

}  // namespace doflab
