#include "image/read.hpp"

#include <algorithm>

#include "image/codecs.hpp"
#include "image/srgb.hpp"

namespace doflab {
namespace {

using namespace codecs;

/// Keeps the first channels, and repeats the last one if there are too few.
Image with_channels(Image image, int channels) {
    if (image.channels == channels) return image;
    Image result(image.width, image.height, channels);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            for (int c = 0; c < channels; ++c) result.at(x, y)[c] = image.at(x, y)[std::min(c, image.channels - 1)];
        }
    }
    return result;
}

/// A file's values as stored, integers scaled to 0..1.
struct Stored {
    Image image;
    bool integer = false;
};

Stored read_stored(const Path& path, Image (*decode_exr)(std::string_view, std::string_view)) {
    const std::string bytes = read_file(path);
    const std::string name = to_text(path);
    if (is_exr(bytes)) return {decode_exr(bytes, name)};
    if (is_hdr(bytes)) return {decode_hdr(bytes, name)};
    if (is_pfm(bytes)) return {decode_pfm(bytes, name)};
    const Image16 integers = decode_image16(bytes, name);
    Image image(integers.width, integers.height, integers.channels);
    std::ranges::transform(integers.values, image.values.begin(), [](float value) { return value / 65535; });
    return {std::move(image), true};
}

}  // namespace

Image read_color(const Path& path) {
    Stored stored = read_stored(path, decode_exr_color);
    if (stored.integer) std::ranges::transform(stored.image.values, stored.image.values.begin(), srgb_decode);
    return with_channels(std::move(stored.image), 3);
}

Image read_displayed(const Path& path) {
    Stored stored = read_stored(path, decode_exr_color);
    if (!stored.integer) {
        // Written so that NaN becomes black.
        for (float& value : stored.image.values) value = value >= 1 ? 1 : value > 0 ? srgb_encode(value) : 0;
    }
    return with_channels(std::move(stored.image), 3);
}

DepthFile read_depth(const Path& path) {
    Stored stored = read_stored(path, decode_exr_depth);
    return {with_channels(std::move(stored.image), 1), stored.integer};
}

bool has_depth_layer(const Path& path) {
    const std::string bytes = read_file(path);
    return is_exr(bytes) && exr_has_color_and_depth(bytes, to_text(path));
}

}  // namespace doflab
