#include "image/depth_channels.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/names.hpp"
#include "image/ambiguous.hpp"
#include "image/color_maps.hpp"

namespace doflab {
namespace {

bool varies(const Image& image, int channel) {
    for (std::size_t i = channel; i < image.values.size(); i += image.channels) {
        if (image.values[i] != image.values[channel]) return true;
    }
    return false;
}

/// Depth has many values. A cut-out's alpha is nearly all 0 or 1.
bool alpha_could_be_depth(const Image& alpha) {
    const auto between = std::ranges::count_if(alpha.values, [](float value) { return value != 0 && value != 1; });
    return between > std::ssize(alpha.values) / 10 && varies(alpha, 0);
}

/// Where the depth is, if the picture leaves no doubt.
std::string evident_channel(ImageFile& file, std::string_view name) {
    const Image& image = file.values;
    if (!is_colored(image)) return !varies(image, 0) && alpha_could_be_depth(file.alpha) ? "alpha" : "red";
    std::vector<std::string> choices;
    if (alpha_could_be_depth(file.alpha)) {
        choices.emplace_back("alpha");
    } else if (std::string map = file.is_integer() ? find_color_map(image) : ""; !map.empty()) {
        file.warnings.push_back(fmt::format(
            "{}: was read back through the colour map {}, whose {} end counts as white. --depth-encoding inverse makes "
            "that end nearest, and linear farthest",
            name, map, map == "spectral" || map == "turbo" || map == "jet" ? "red" : "bright"));
        return map;
    } else if (!varies(image, 1) && !varies(image, 2)) {
        return "red";  // a texture of one channel
    }
    if (file.white == 255) choices.insert(choices.end(), {"packed_rgb", "packed_bgr"});
    if (!file.is_integer()) choices.emplace_back("points");
    choices.emplace_back("red");
    throw AmbiguousDepth(
        fmt::format("{}: its channels differ, and are no colour map that doflab knows. Say where its depth is: give "
                    "--depth-in (input.depth_in) as one of {}",
                    name, join(choices, ", ")),
        "input.depth_in", choices);
}

template <typename Value>
Image each_pixel(const Image& image, const Value& value) {
    Image result(image.width, image.height, 1);
    for (std::size_t i = 0; i < result.values.size(); ++i) result.values[i] = value(&image.values[i * image.channels]);
    return result;
}

Image unpacked(const Image& image, int highest) {
    return each_pixel(image, [&](const float* rgb) {
        const auto byte = [&](int channel) { return std::round(255.0 * rgb[channel]); };
        return static_cast<float>((65536 * byte(highest) + 256 * byte(1) + byte(2 - highest)) / 0xFFFFFF);
    });
}

}  // namespace

bool is_colored(const Image& image) {
    if (image.channels < 3) return false;
    std::size_t colored = 0;
    for (std::size_t i = 0; i < image.values.size(); i += 3) {
        const auto [least, most] = std::minmax({image.values[i], image.values[i + 1], image.values[i + 2]});
        colored += most - least > 0.04F ? 1 : 0;
    }
    return colored > image.values.size() / 3 / 50;
}

void keep_depth_channel(ImageFile& file, std::string_view depth_in, std::string_view name) {
    const std::string choice = depth_in == "auto" ? evident_channel(file, name) : std::string(depth_in);
    Image& image = file.values;
    if (choice == "alpha") {
        if (file.alpha.empty())
            fail("{}: has no alpha channel to read the depth from, or one that is 1 everywhere", name);
        image = std::move(file.alpha);
    } else if (choice == "red") {
        if (image.channels > 1) image = each_pixel(image, [](const float* rgb) { return rgb[0]; });
    } else if (choice == "points") {
        if (image.channels < 3) fail("{}: has one channel, so it holds no points", name);
        // OpenGL's cameras look along −z, and OpenCV's along +z.
        image = each_pixel(image, [](const float* xyz) { return std::abs(xyz[2]); });
    } else if (image.channels < 3 || !file.is_integer()) {
        fail("{}: has no 8- or 16-bit colours, so its depth cannot be in {}", name, choice);
    } else {
        image = choice.starts_with("packed") ? unpacked(image, choice == "packed_rgb" ? 0 : 2)
                                             : read_through_color_map(image, choice);
        if (choice.starts_with("packed")) file.white = 0xFFFFFF;
    }
    file.alpha = {};
}

}  // namespace doflab
