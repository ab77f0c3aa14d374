// PFM, PGM and PPM: two letters, width, height, a third number, then the pixels. In PFM that number's sign gives the
// byte order, and rows run bottom first. In the others it is the greatest value, and rows run top first.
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

/// What follows the header's last line end.
std::string_view pixel_bytes(std::string_view rest, std::int64_t width, std::int64_t height, std::size_t bytes_each,
                             std::string_view name) {
    const std::size_t needed = static_cast<std::size_t>(width * height) * bytes_each;
    if (rest.size() <= needed) fail("{}: is cut off: {}x{} pixels need {} bytes", name, width, height, needed);
    return rest.substr(rest.starts_with("\r\n") && rest.size() > needed + 1 ? 2 : 1);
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
    bytes = pixel_bytes(bytes, *width, *height, channels * sizeof(float), name);

    Image image(static_cast<int>(*width), static_cast<int>(*height), channels);
    const std::endian order = *scale < 0 ? std::endian::little : std::endian::big;
    for (std::size_t i = 0; i < image.values.size(); ++i) {
        image.values[i] = load_number<float>(&bytes[i * sizeof(float)], order);
    }
    return image;
}

bool codecs::is_pnm16(std::string_view bytes) {
    const std::string_view kind = take_word(bytes);
    if (kind != "P5" && kind != "P6") return false;
    for (int side = 0; side < 2; ++side) take_header_word(bytes);
    return to_number<int>(take_header_word(bytes)).value_or(0) > 255;
}

ImageFile codecs::decode_pnm16(std::string_view bytes, std::string_view name) {
    const int channels = take_word(bytes) == "P6" ? 3 : 1;
    const auto width = to_number<std::int64_t>(take_header_word(bytes));
    const auto height = to_number<std::int64_t>(take_header_word(bytes));
    const auto greatest = to_number<std::uint16_t>(take_header_word(bytes));
    if (!width || !height || !greatest) fail("{}: has a damaged PGM or PPM header", name);
    check_size(*width, *height, name);
    const char* next = pixel_bytes(bytes, *width, *height, channels * sizeof(std::uint16_t), name).data();

    Image image(static_cast<int>(*width), static_cast<int>(*height), channels);
    for (int y = image.height - 1; y >= 0; --y) {
        for (int i = 0; i < image.width * channels; ++i, next += sizeof(std::uint16_t)) {
            const std::uint32_t value = std::min(load_number<std::uint16_t>(next, std::endian::big), *greatest);
            const std::uint32_t of_65535 = (value * 65535 + *greatest / 2) / *greatest;
            image.at(0, y)[i] = static_cast<float>(of_65535) / 65535;
        }
    }
    return {.values = std::move(image), .white = *greatest};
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
