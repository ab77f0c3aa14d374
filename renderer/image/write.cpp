#include "image/write.hpp"

#include <stb_image_write.h>

#include <algorithm>

#include "base/error.hpp"
#include "image/png_settings.hpp"

namespace doflab {
namespace {

constexpr int jpeg_quality = 95;  // above 90, stb keeps colour at full resolution

void append_to_string(void* bytes, void* data, int size) {
    static_cast<std::string*>(bytes)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
}

Image8 top_row_first(const Image8& image) {
    if (image.empty()) fail("an image without pixels cannot be saved");
    Image8 flipped(image.width, image.height, image.channels);
    for (int y = 0; y < image.height; ++y) {
        std::copy_n(image.at(0, y), image.width * image.channels, flipped.at(0, image.height - 1 - y));
    }
    return flipped;
}

}  // namespace

std::string encode_png(const Image8& image, std::string_view settings) {
    std::string bytes;
    if (!stbi_write_png_to_func(append_to_string, &bytes, image.width, image.height, image.channels,
                                top_row_first(image).values.data(), 0)) {
        fail("there is not enough memory to encode a PNG of {}x{}", image.width, image.height);
    }
    if (!settings.empty()) codecs::insert_png_settings(bytes, settings);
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

}  // namespace doflab
