#include "image/depth_channels.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "image/color_maps.hpp"

namespace doflab {
namespace {

/// The sum of a channel's steps from each pixel to the next.
double roughness(const Image& image, int channel) {
    double sum = 0;
    for (std::size_t i = channel + image.channels; i < image.values.size(); i += image.channels)
        sum += std::abs(image.values[i] - image.values[i - image.channels]);
    return sum;
}

/// Depth has many values. A cut-out's alpha is nearly all 0 or 1.
bool alpha_could_be_depth(const ImageFile& file) {
    const auto between = std::ranges::count_if(file.alpha.values, [](float alpha) { return alpha != 0 && alpha != 1; });
    return between > std::ssize(file.alpha.values) / 10 && roughness(file.alpha, 0) > 0;
}

std::string guess_channel(const ImageFile& file) {
    const Image& image = file.values;
    if (!is_colored(image)) return alpha_could_be_depth(file) && roughness(image, 0) == 0 ? "alpha" : "grey";
    if (alpha_could_be_depth(file)) return "alpha";
    if (std::string map = file.is_integer() ? find_color_map(image) : ""; !map.empty()) return map;
    const double blue = roughness(image, 2);
    if (roughness(image, 1) == 0 && blue == 0) return "grey";  // a texture of one channel, saved as red
    if (file.white != 255) return "red";
    // The lowest byte changes fastest.
    return 4 * blue < roughness(image, 0) ? "packed_bgr" : "packed_rgb";
}

std::string guess_in_words(const std::string& guess) {
    if (guess == "alpha") return "its alpha was read as the depth";
    if (guess == "red") return "is in colour, and only its red was read";
    if (guess.starts_with("packed")) {
        return fmt::format("is in colour, but in no known colour map, so it was read as 24 bits with the highest in {}",
                           guess == "packed_rgb" ? "red" : "blue");
    }
    return fmt::format(
        "was read back through the colour map {}, whose {} end counts as white. --depth-encoding inverse makes "
        "that end nearest, and linear farthest",
        guess, guess == "spectral" || guess == "turbo" || guess == "jet" ? "red" : "bright");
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

std::string keep_depth_channel(ImageFile& file, std::string_view depth_in, std::string_view name) {
    const std::string choice = depth_in == "auto" ? guess_channel(file) : std::string(depth_in);
    if (depth_in == "auto" && choice != "grey")
        file.warnings.push_back(
            fmt::format("{}: {}. If that guess is wrong, give --depth-in", name, guess_in_words(choice)));

    Image& image = file.values;
    if (choice == "alpha") {
        if (file.alpha.empty())
            fail("{}: has no alpha channel to read the depth from, or one that is 1 everywhere", name);
        image = std::move(file.alpha);
    } else if (choice == "grey" || choice == "red") {
        if (image.channels > 1) image = each_pixel(image, [](const float* rgb) { return rgb[0]; });
    } else if (image.channels < 3 || !file.is_integer()) {
        fail("{}: has no 8- or 16-bit colours, so its depth cannot be in {}", name, choice);
    } else {
        image = choice.starts_with("packed") ? unpacked(image, choice == "packed_rgb" ? 0 : 2)
                                             : read_through_color_map(image, choice);
        if (choice.starts_with("packed")) file.white = 0xFFFFFF;
    }
    file.alpha = {};
    return choice == "grey" ? "red" : choice;
}

}  // namespace doflab
