// Portable float map: "PF" or "Pf", width, height, a scale whose sign gives the byte order, then rows bottom first.
#include <cmath>

#include "base/error.hpp"
#include "base/text_scan.hpp"
#include "image/byte_order.hpp"
#include "image/codecs.hpp"
#include "image/write.hpp"

namespace doflab {
namespace {

std::string_view take_header_word(std::string_view& bytes) {
    std::string_view word = take_word(bytes);
    while (word.starts_with('#')) {
        take_line(bytes);
        word = take_word(bytes);
    }
    return word;
}

}  // namespace

bool codecs::is_pfm(std::string_view bytes) {
    return bytes.size() > 2 && (bytes.starts_with("PF") || bytes.starts_with("Pf")) && is_space(bytes[2]);
}

Image codecs::decode_pfm(std::string_view bytes, std::string_view name) {
    const int channels = take_word(bytes) == "PF" ? 3 : 1;
    const auto width = to_number<std::int64_t>(take_header_word(bytes));
    const auto height = to_number<std::int64_t>(take_header_word(bytes));
    const auto scale = to_number<double>(take_header_word(bytes));
    if (!width || !height || !scale || *scale == 0 || !std::isfinite(*scale))
        fail("{}: has a damaged PFM header", name);
    check_size(*width, *height, name);

    const std::size_t needed = static_cast<std::size_t>(*width * *height) * channels * sizeof(float);
    if (bytes.size() <= needed) fail("{}: is cut off: {}x{} pixels need {} bytes", name, *width, *height, needed);
    bytes.remove_prefix(bytes.starts_with("\r\n") && bytes.size() > needed + 1 ? 2 : 1);

    Image image(static_cast<int>(*width), static_cast<int>(*height), channels);
    const std::endian order = *scale < 0 ? std::endian::little : std::endian::big;
    for (std::size_t i = 0; i < image.values.size(); ++i) {
        image.values[i] = load_number<float>(&bytes[i * sizeof(float)], order);
    }
    return image;
}

std::string encode_pfm(const Image& image) {
    const int channels = image.channels == 1 ? 1 : 3;
    std::string bytes = fmt::format("{}\n{} {}\n-1.0\n", channels == 1 ? "Pf" : "PF", image.width, image.height);
    bytes.reserve(bytes.size() + image.values.size() * sizeof(float));
    for (std::size_t pixel = 0; pixel < image.values.size(); pixel += image.channels) {
        for (int c = 0; c < channels; ++c) append_number(bytes, c < image.channels ? image.values[pixel + c] : 0.0F);
    }
    return bytes;
}

}  // namespace doflab
