#include "image/write.hpp"

#include <stb_image_write.h>
#include <webp/encode.h>

#include <algorithm>

#include "base/error.hpp"
#include "image/png_settings.hpp"

namespace doflab {
namespace {

constexpr int jpeg_quality = 95;  // above 90, stb keeps colour at full resolution

void append_to_string(void* bytes, void* data, int size) {
    static_cast<std::string*>(bytes)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
}

}  // namespace

Image8 top_row_first(const Image8& image) {
    if (image.empty()) fail("an image without pixels cannot be saved");
    Image8 flipped(image.width, image.height, image.channels);
    for (int y = 0; y < image.height; ++y) {
        std::copy_n(image.at(0, y), image.width * image.channels, flipped.at(0, image.height - 1 - y));
    }
    return flipped;
}

std::string encode_png(const Image8& image, std::string_view settings) {
    std::string bytes;
    if (!stbi_write_png_to_func(append_to_string, &bytes, image.width, image.height, image.channels,
                                top_row_first(image).values.data(), 0)) {
        fail("there is not enough memory to encode a PNG of {}x{}", image.width, image.height);
    }
    codecs::insert_png_settings(bytes, settings);
    return bytes;
}

std::string encode_jpeg(const Image8& image) {
    std::string bytes;
    if (!stbi_write_jpg_to_func(append_to_string, &bytes, image.width, image.height, image.channels,
                                top_row_first(image).values.data(), jpeg_quality)) {
        fail("a JPEG of {}x{} cannot be encoded", image.width, image.height);
    }
    return bytes;
}

std::string encode_webp(const Image8& image, float quality) {
    const Image8 rows = top_row_first(image);
    WebPConfig config;
    WebPPicture picture;
    if (WebPConfigPreset(&config, WEBP_PRESET_DEFAULT, quality) == 0 || WebPPictureInit(&picture) == 0)
        fail("libwebp is not the version that doflab was built with");
    config.use_sharp_yuv = 1;  // keeps the rims of coloured discs
    std::string bytes;
    picture.width = image.width;
    picture.height = image.height;
    picture.use_argb = 1;
    picture.custom_ptr = &bytes;
    picture.writer = [](const std::uint8_t* data, std::size_t size, const WebPPicture* of) {
        static_cast<std::string*>(of->custom_ptr)->append(data, data + size);
        return 1;
    };
    const bool done =
        WebPPictureImportRGB(&picture, rows.values.data(), 3 * image.width) != 0 && WebPEncode(&config, &picture) != 0;
    WebPPictureFree(&picture);
    if (!done)
        fail("a WebP of {}x{} cannot be encoded; a side may have {} px", image.width, image.height, WEBP_MAX_DIMENSION);
    return bytes;
}

}  // namespace doflab
