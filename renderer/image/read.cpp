#include "image/read.hpp"

#include <algorithm>
#include <cmath>

#include "base/zip.hpp"
#include "image/codecs.hpp"
#include "image/color_tags.hpp"
#include "image/depth_channels.hpp"
#include "image/metadata.hpp"
#include "image/phone_depth.hpp"
#include "image/srgb.hpp"

namespace doflab {
namespace {

using namespace codecs;

/// `count` channels from `first` on. If there are too few, the last one is repeated.
Image channels_of(Image image, int first, int count) {
    if (image.channels == count) return image;
    Image result(image.width, image.height, count);
    for (std::size_t pixel = 0; pixel < result.values.size() / count; ++pixel) {
        for (int c = 0; c < count; ++c)
            result.values[pixel * count + c] =
                image.values[pixel * image.channels + std::min(first + c, image.channels - 1)];
    }
    return result;
}

/// Moves the last of two or four channels to the file's alpha.
ImageFile with_alpha_apart(ImageFile file) {
    const int last = file.values.channels - 1;
    if (last != 1 && last != 3) return file;
    file.alpha = channels_of(file.values, last, 1);
    if (std::ranges::all_of(file.alpha.values, [](float alpha) { return alpha == 1; })) file.alpha = {};
    file.values = channels_of(std::move(file.values), 0, last);
    return file;
}

/// Any format but EXR, whose channels must be chosen.
ImageFile decode_stored(std::string_view bytes, std::string_view name, Wanted wanted,
                        std::string_view depth_layer = {}) {
    if (is_hdr(bytes)) return {decode_hdr(bytes, name)};
    if (is_pfm(bytes)) return {decode_pfm(bytes, name)};
    if (is_tiff(bytes)) return with_alpha_apart(decode_tiff(bytes, name));
    if (is_npy(bytes)) return with_alpha_apart(decode_npy(bytes, name, wanted));
    if (is_zip(bytes)) return with_alpha_apart(decode_npz(bytes, name, wanted, depth_layer));
    ImageFile file = is_pnm16(bytes) ? decode_pnm16(bytes, name) : decode_integers(bytes, name);
    file.orientation = exif_orientation(bytes);
    file.profile = icc_profile(bytes);
    return with_alpha_apart(std::move(file));
}

/// RGB: linear from a float or HDR file, and sRGB-encoded from any other.
ImageFile decode_rgb(std::string_view bytes, std::string_view name, std::string_view depth_layer = {}) {
    ImageFile file = is_exr(bytes) ? ImageFile{decode_exr_color(bytes, name, depth_layer)}
                                   : decode_stored(bytes, name, Wanted::color);
    file.values = channels_of(std::move(file.values), 0, 3);
    if (!file.alpha_is_opacity) file.alpha = {};
    if (file.is_integer()) follow_color_tags(file, bytes, name);
    return file;
}

/// `blend` gets each value with its pixel's alpha.
template <typename Blend>
void lay_over_black(ImageFile& file, std::string_view name, const Blend& blend) {
    if (file.alpha.empty()) return;
    if (std::ranges::max(file.alpha.values) == 0) {
        file.warnings.push_back(
            fmt::format("{}: its alpha is 0 everywhere, as some engines leave it, and is not used", name));
        file.alpha = {};
        return;
    }
    for (std::size_t i = 0; i < file.values.values.size(); ++i) {
        const float alpha = file.alpha.values[i / 3];
        float& value = file.values.values[i];
        if (alpha < 1) value = alpha <= 0 ? 0 : file.premultiplied ? value : blend(value, alpha);
    }
}

}  // namespace

ImageFile decode_color(std::string_view bytes, std::string_view name, const ColorOptions& options) {
    ImageFile file = decode_rgb(bytes, name, options.depth_layer);
    if (file.is_integer()) {
        // A table, because the power takes a second over a photograph.
        constexpr int white = 65535;
        static const std::vector<float> linear = [] {
            std::vector<float> table(white + 1);
            for (int i = 0; i <= white; ++i) table[i] = srgb_decode(static_cast<float>(i) / white);
            return table;
        }();
        for (float& value : file.values.values) value = linear[std::lrint(value * white)];
    }
    if (options.use_alpha) lay_over_black(file, name, [](float light, float alpha) { return light * alpha; });
    return file;
}

Image read_color(const Path& path) {
    return decode_color(read_file(path), to_text(path), {.use_alpha = false}).values;
}

ImageFile read_displayed_file(const Path& path) {
    const std::string name = to_text(path);
    ImageFile file = decode_rgb(read_file(path), name);
    if (!file.is_integer()) {
        // Written so that NaN becomes black.
        for (float& value : file.values.values) value = value >= 1 ? 1 : value > 0 ? srgb_encode(value) : 0;
    }
    lay_over_black(file, name, [](float value, float alpha) { return srgb_encode(srgb_decode(value) * alpha); });
    file.values = upright(std::move(file.values), file.orientation);
    file.alpha = upright(std::move(file.alpha), file.orientation);
    file.orientation = 1;
    return file;
}

Image read_displayed(const Path& path) {
    return read_displayed_file(path).values;
}

ImageFile decode_depth(std::string_view bytes, std::string_view name, std::string_view depth_in,
                       std::string_view layer) {
    ImageFile file = is_exr(bytes) ? with_alpha_apart({decode_exr_depth(bytes, name, layer, depth_in == "alpha")})
                                   : decode_stored(bytes, name, Wanted::depth, layer);
    keep_depth_channel(file, depth_in, name);
    return file;
}

ImageFile read_depth(const Path& path, std::string_view depth_in, std::string_view layer) {
    return decode_depth(read_file(path), to_text(path), depth_in, layer);
}

bool has_depth_layer(const Path& path) {
    const std::string bytes = read_file(path);
    return is_exr(bytes) ? exr_has_color_and_depth(bytes, to_text(path))
                         : find_phone_depth(bytes, to_text(path)).has_value();
}

const std::vector<std::string>& picture_extensions() {
    static const std::vector<std::string> extensions{".png", ".jpg", ".jpeg", ".webp", ".hdr",  ".exr",
                                                     ".pfm", ".tif", ".tiff", ".npy",  ".npz",  ".bmp",
                                                     ".tga", ".pgm", ".ppm",  ".heic", ".heif", ".avif"};
    return extensions;
}

bool is_picture(const Path& path) {
    return std::ranges::count(picture_extensions(), extension_of(path)) > 0;
}

}  // namespace doflab
