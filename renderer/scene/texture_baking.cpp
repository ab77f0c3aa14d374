#include "scene/texture_baking.hpp"

#include <algorithm>

#include "image/srgb.hpp"

namespace doflab {
namespace {

void store(glm::vec4 color, std::uint8_t* texel) {
    for (int c = 0; c < 4; ++c) {
        texel[c] = static_cast<std::uint8_t>(std::lround(color[c] > 0 ? std::min(color[c], 1.0F) * 255 : 0));
    }
}

}  // namespace

TextureUse bake_maps(SceneBuilder& builder, const TextureUse& first, const TextureUse& second, const TexelRule& rule) {
    if (first.image < 0 && second.image < 0) return {};
    const Image8 white(1, 1, 4, 255);
    const Image8& a = first.image < 0 ? white : builder.image(first.image);
    const Image8& b = second.image < 0 ? white : builder.image(second.image);
    Image8 baked(std::max(a.width, b.width), std::max(a.height, b.height), 4);
    for (int y = 0; y < baked.height; ++y) {
        builder.report(0);
        for (int x = 0; x < baked.width; ++x) {
            const auto nearest = [&](const Image8& image) {
                const std::uint8_t* texel = image.at(x * image.width / baked.width, y * image.height / baked.height);
                return glm::vec4(texel[0], texel[1], texel[2], texel[3]) / 255.0F;
            };
            store(rule(nearest(a), nearest(b)), baked.at(x, y));
        }
    }
    TextureUse use = first.image < 0 ? second : first;
    use.image = builder.add_image(std::move(baked));
    return use;
}

bool looks_like_normal_map(const Image8& image) {
    glm::dvec3 sum(0);
    for (std::size_t i = 0; i < image.values.size(); i += 4) {
        sum += glm::dvec3(image.values[i], image.values[i + 1], image.values[i + 2]);
    }
    return sum.b > 1.1 * (sum.r + sum.g) / 2 && sum.b > 160.0 * image.width * image.height;
}

Image8 normals_from_heights(const Image8& heights) {
    // Files do not say how deep a height map is. Black to white is taken as this share of its width.
    constexpr float depth = 0.005F;
    const auto height_at = [&](int x, int y) {
        return *heights.at((x + heights.width) % heights.width, (y + heights.height) % heights.height) / 255.0F;
    };
    Image8 normals(heights.width, heights.height, 4);
    for (int y = 0; y < heights.height; ++y) {
        for (int x = 0; x < heights.width; ++x) {
            const glm::vec2 rise(height_at(x + 1, y) - height_at(x - 1, y), height_at(x, y + 1) - height_at(x, y - 1));
            const glm::vec2 slope = rise * 0.5F * depth * glm::vec2(heights.width, heights.height);
            store({glm::normalize(glm::vec3(-slope, 1)) * 0.5F + 0.5F, 1}, normals.at(x, y));
        }
    }
    return normals;
}

AlphaMode alpha_mode_for(const Image8& image) {
    std::size_t clear = 0;
    std::size_t partial = 0;
    for (std::size_t i = 3; i < image.values.size(); i += 4) {
        clear += image.values[i] < 16;
        partial += image.values[i] >= 16 && image.values[i] < 240;
    }
    const std::size_t texels = image.values.size() / 4;
    // An alpha channel that is zero throughout is one that its writer left unused.
    if (clear + partial == 0 || clear == texels) return AlphaMode::opaque;
    return partial < clear && partial * 5 < texels ? AlphaMode::mask : AlphaMode::blend;
}

glm::vec3 linear_from_srgb(glm::vec3 encoded) {
    return {srgb_decode(encoded.r), srgb_decode(encoded.g), srgb_decode(encoded.b)};
}

glm::vec3 srgb_from_linear(glm::vec3 linear) {
    return {srgb_encode(linear.r), srgb_encode(linear.g), srgb_encode(linear.b)};
}

}  // namespace doflab
