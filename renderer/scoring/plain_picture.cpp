#include "scoring/plain_picture.hpp"

#include <algorithm>
#include <cmath>

#include "image/srgb.hpp"
#include "metrics/error_pictures.hpp"

namespace doflab {
namespace {

template <typename ColorAt>
Image8 painted(const Image& values, const ColorAt& color_at) {
    Image8 picture(values.width, values.height, 3);
    for (int y = 0; y < values.height; ++y) {
        for (int x = 0; x < values.width; ++x) {
            const bool finite = std::all_of(values.at(x, y), values.at(x, y) + values.channels,
                                            [](float value) { return std::isfinite(value); });
            const glm::vec3 color = finite ? glm::clamp(color_at(x, y), 0.0F, 1.0F) : glm::vec3(1, 0, 1);
            for (int i = 0; i < 3; ++i) picture.at(x, y)[i] = static_cast<std::uint8_t>(std::lround(255 * color[i]));
        }
    }
    return picture;
}

}  // namespace

Image8 plain_picture(const Image& values, Show show, float range) {
    return painted(values, [&](int x, int y) {
        const float* pixel = values.at(x, y);
        const glm::vec3 value =
            (values.channels < 3 ? glm::vec3(pixel[0]) : glm::vec3(pixel[0], pixel[1], pixel[2])) / range;
        if (show == Show::signed_radius || show == Show::plus_minus)
            return difference_color(std::clamp(-value.x, -1.0F, 1.0F));
        if (show == Show::normal) return 0.5F + 0.5F * value;
        return show == Show::color ? glm::vec3(srgb_encode(value.x), srgb_encode(value.y), srgb_encode(value.z))
                                   : value;
    });
}

Image8 plain_difference(const Image& yours, const Image& wanted, float range) {
    return painted(yours, [&](int x, int y) {
        float largest = 0;
        for (int i = 0; i < yours.channels; ++i) {
            const float difference = yours.at(x, y)[i] - wanted.at(x, y)[i];
            if (std::abs(difference) > std::abs(largest)) largest = difference;
        }
        return difference_color(std::clamp(largest / (difference_range * range), -1.0F, 1.0F));
    });
}

}  // namespace doflab
