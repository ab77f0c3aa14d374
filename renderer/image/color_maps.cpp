#include "image/color_maps.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <glm/glm.hpp>
#include <map>
#include <vector>

namespace doflab {
namespace {

constexpr int levels = 256;
using Palette = std::array<glm::vec3, levels>;  // channels from 0 to 255

/// Colours at even steps along each map, as Matplotlib draws it. The first four maps are van der Walt, Smith and
/// Firing's, turbo is Mikhailov's, jet is MATLAB's and Spectral is Brewer's. Spectral is listed from blue to red.
const std::map<std::string, std::vector<std::uint32_t>, std::less<>>& stops_by_name() {
    static const std::map<std::string, std::vector<std::uint32_t>, std::less<>> stops{
        {"inferno",
         {0x000004, 0x0A0722, 0x1E0C45, 0x380962, 0x510E6C, 0x69166E, 0x801F6C, 0x982766, 0xB0315B, 0xC63D4D, 0xD94D3D,
          0xE9612B, 0xF47918, 0xFA9407, 0xFCB014, 0xF8CD37, 0xF2EA69, 0xFCFFA4}},
        {"magma",
         {0x000004, 0x090720, 0x1A1042, 0x311165, 0x4A1079, 0x621980, 0x792282, 0x912B81, 0xAA337D, 0xC23B75, 0xD9466B,
          0xEC5860, 0xF7725C, 0xFC8E64, 0xFEAA74, 0xFEC68A, 0xFDE2A3, 0xFCFDBF}},
        {"plasma",
         {0x0D0887, 0x2F0596, 0x4903A0, 0x6100A7, 0x7801A8, 0x8E0CA4, 0xA21D9A, 0xB42E8D, 0xC43E7F, 0xD24F71, 0xDE6164,
          0xE97257, 0xF3854B, 0xF99A3E, 0xFDAF31, 0xFDC627, 0xF8DF25, 0xF0F921}},
        {"viridis",
         {0x440154, 0x481769, 0x472A7A, 0x433D84, 0x3D4E8A, 0x355E8D, 0x2E6D8E, 0x297B8E, 0x23898E, 0x1F978B, 0x21A585,
          0x2EB37C, 0x46C06F, 0x65CB5E, 0x89D548, 0xB0DD2F, 0xD8E219, 0xFDE725}},
        {"turbo", {0x30123B, 0x392870, 0x3F3E9C, 0x4452C1, 0x4666DD, 0x477AF1, 0x458CFD, 0x3C9FFD, 0x2FB2F4,
                   0x23C4E3, 0x1AD4D0, 0x18E1BC, 0x22EBAA, 0x37F493, 0x52FA7A, 0x6FFE61, 0x8BFF4B, 0xA3FD3C,
                   0xB7F735, 0xCAEE34, 0xDBE236, 0xEAD439, 0xF5C53A, 0xFCB537, 0xFEA130, 0xFD8B27, 0xF9751D,
                   0xF25F14, 0xE84B0C, 0xDC3C08, 0xCE2D04, 0xBD2102, 0xA91601, 0x930C01, 0x7A0403}},
        {"jet", {0x000080, 0x0000A2, 0x0000C4, 0x0000E6, 0x0000FF, 0x0016FF, 0x0034FF, 0x0052FF, 0x0070FF,
                 0x008EFF, 0x00ACFF, 0x00CAFF, 0x02E8F4, 0x1BFFDC, 0x33FFC4, 0x4BFFAC, 0x63FF94, 0x7BFF7B,
                 0x94FF63, 0xACFF4B, 0xC4FF33, 0xDCFF1B, 0xF4F802, 0xFFDD00, 0xFFC100, 0xFFA500, 0xFF8900,
                 0xFF6D00, 0xFF5200, 0xFF3600, 0xFF1A00, 0xE60000, 0xC40000, 0xA20000, 0x800000}},
        {"spectral",
         {0x5E4FA2, 0x3388BC, 0x66C2A5, 0xABDDA4, 0xE6F598, 0xFFFFBE, 0xFEE08B, 0xFDAE61, 0xF46D43, 0xD53E4F,
          0x9E0142}}};
    return stops;
}

Palette palette_of(const std::vector<std::uint32_t>& stops) {
    const auto color = [&](std::size_t i) {
        return glm::vec3(stops[i] >> 16U, stops[i] >> 8U & 255U, stops[i] & 255U);
    };
    Palette palette{};
    for (std::size_t level = 0; level < levels; ++level) {
        const float place = static_cast<float>(level * (stops.size() - 1)) / (levels - 1);
        const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
        palette[level] = glm::mix(color(below), color(below + 1), place - static_cast<float>(below));
    }
    return palette;
}

glm::vec3 color_at(const Image& picture, std::size_t pixel) {
    const float* rgb = &picture.values[3 * pixel];
    return 255.0F * glm::vec3(rgb[0], rgb[1], rgb[2]);
}

struct Match {
    int level = 0;
    float distance = INFINITY;
};

Match nearest(const Palette& palette, glm::vec3 color) {
    Match best;
    for (int level = 0; level < levels; ++level) {
        const glm::vec3 step = palette[level] - color;
        if (const float squared = glm::dot(step, step); squared < best.distance) best = {level, squared};
    }
    return {best.level, std::sqrt(best.distance)};
}

}  // namespace

std::string find_color_map(const Image& picture) {
    // JPEG and scaling put colours beside the map, and at edges far from it, so one in five may miss.
    constexpr float farthest = 12;
    constexpr std::size_t samples = 2003;
    const std::size_t pixels = picture.values.size() / 3;
    std::string best;
    float least_sum = INFINITY;
    for (const auto& [name, stops] : stops_by_name()) {
        const Palette palette = palette_of(stops);
        std::size_t misses = 0;
        float sum = 0;
        for (std::size_t i = 0; i < samples; ++i) {
            const float distance = nearest(palette, color_at(picture, i * pixels / samples)).distance;
            misses += distance > farthest ? 1 : 0;
            sum += distance;
        }
        if (misses > samples / 5 || sum >= least_sum) continue;
        least_sum = sum;
        best = name;
    }
    return best;
}

Image read_through_color_map(const Image& picture, std::string_view name) {
    Palette palette = palette_of(stops_by_name().find(name.substr(0, name.find('_')))->second);
    if (name.ends_with("_reversed")) std::ranges::reverse(palette);
    std::vector<std::int16_t> known_levels(1 << 24, -1);  // by colour, since a picture has few different ones
    Image values(picture.width, picture.height, 1);
    for (std::size_t pixel = 0; pixel < values.values.size(); ++pixel) {
        const glm::uvec3 color(color_at(picture, pixel) + 0.5F);
        std::int16_t& level = known_levels[color.r << 16U | color.g << 8U | color.b];
        if (level < 0) level = static_cast<std::int16_t>(nearest(palette, color).level);
        values.values[pixel] = static_cast<float>(level) / (levels - 1);
    }
    return values;
}

}  // namespace doflab
