#include "image/read.hpp"

#include <algorithm>

#include "image/codecs.hpp"
#include "image/gdepth.hpp"
#include "image/metadata.hpp"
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

/// Integers are scaled to 0..1.
ImageFile decode_stored(std::string_view bytes, std::string_view name,
                        Image (*decode_exr)(std::string_view, std::string_view)) {
    if (is_exr(bytes)) return {decode_exr(bytes, name)};
    if (is_hdr(bytes)) return {decode_hdr(bytes, name)};
    if (is_pfm(bytes)) return {decode_pfm(bytes, name)};
    const Image16 integers = decode_image16(bytes, name);
    Image image(integers.width, integers.height, integers.channels);
    std::ranges::transform(integers.values, image.values.begin(), [](float value) { return value / 65535; });
    return {std::move(image), true, exif_orientation(bytes)};
}

/// A grey JPEG's channels may differ a little.
bool is_colored(const Image& image) {
    if (image.channels < 3) return false;
    std::size_t colored = 0;
    for (std::size_t i = 0; i < image.values.size(); i += image.channels) {
        const auto [least, most] = std::minmax({image.values[i], image.values[i + 1], image.values[i + 2]});
        colored += most - least > 0.04F ? 1 : 0;
    }
    return colored > image.values.size() / image.channels / 50;
}

}  // namespace

ImageFile decode_color(std::string_view bytes, std::string_view name) {
    ImageFile file = decode_stored(bytes, name, decode_exr_color);
    if (file.integer) std::ranges::transform(file.values.values, file.values.values.begin(), srgb_decode);
    file.values = with_channels(std::move(file.values), 3);
    return file;
}

Image read_color(const Path& path) {
    return decode_color(read_file(path), to_text(path)).values;
}

Image read_displayed(const Path& path) {
    ImageFile file = decode_stored(read_file(path), to_text(path), decode_exr_color);
    if (!file.integer) {
        // Written so that NaN becomes black.
        for (float& value : file.values.values) value = value >= 1 ? 1 : value > 0 ? srgb_encode(value) : 0;
    }
    return upright(with_channels(std::move(file.values), 3), file.orientation);
}

DepthFile decode_depth(std::string_view bytes, std::string_view name) {
    DepthFile file{decode_stored(bytes, name, decode_exr_depth)};
    file.colored = file.integer && is_colored(file.values);
    file.values = with_channels(std::move(file.values), 1);
    return file;
}

DepthFile read_depth(const Path& path) {
    return decode_depth(read_file(path), to_text(path));
}

bool has_depth_layer(const Path& path) {
    const std::string bytes = read_file(path);
    return is_exr(bytes) ? exr_has_color_and_depth(bytes, to_text(path))
                         : find_gdepth(bytes, to_text(path)).has_value();
}

const std::vector<std::string>& picture_extensions() {
    static const std::vector<std::string> extensions{".png", ".jpg", ".jpeg", ".webp", ".hdr",  ".exr",  ".pfm",
                                                     ".bmp", ".tga", ".pgm",  ".ppm",  ".heic", ".heif", ".avif"};
    return extensions;
}

bool is_picture(const Path& path) {
    return std::ranges::count(picture_extensions(), extension_of(path)) > 0;
}

}  // namespace doflab
