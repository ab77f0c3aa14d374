// PNG, JPEG, BMP, TGA and GIF through stb_image, and WebP through libwebp.
#include <stb_image.h>
#include <webp/decode.h>

#include <algorithm>
#include <climits>
#include <limits>
#include <memory>

#include <initializer_list>
#include "base/error.hpp"
#include "base/limits.hpp"
#include "image/byte_order.hpp"
#include "image/codecs.hpp"
#include "image/read.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

const stbi_uc* unsigned_bytes(std::string_view bytes) {
    return reinterpret_cast<const stbi_uc*>(bytes.data());
}

Image8 decode_webp(std::string_view bytes, std::string_view name) {
    int width = 0;
    int height = 0;
    if (!WebPGetInfo(unsigned_bytes(bytes), bytes.size(), &width, &height)) fail("{}: is a damaged WebP file", name);
    codecs::check_size(width, height, name);
    Image8 image(width, height, 4);
    const int stride = width * 4;
    if (!WebPDecodeRGBAInto(unsigned_bytes(bytes), bytes.size(), image.values.data(), image.values.size(), stride)) {
        fail("{}: is a damaged, cut-off or animated WebP file", name);
    }
    codecs::flip_rows(image);
    return image;
}

[[noreturn]] void refuse_format(std::string_view bytes, std::string_view name) {
    using Formats = std::initializer_list<std::pair<std::string_view, std::string_view>>;  // signatures and names
    const Formats others{{"\xABKTX", "KTX"},
                         {"DDS ", "DDS"},
                         {"II*\0"sv, "TIFF"},
                         {"MM\0*"sv, "TIFF"},
                         {"8BPS", "Photoshop"},
                         {"v/1\1", "EXR"},
                         {"\xFF\x0A", "JPEG XL"},
                         {"\0\0\0\x0CJXL "sv, "JPEG XL"},
                         {"\0\0\0\x0CjP  "sv, "JPEG 2000"},
                         {"qoif", "QOI"},
                         {"P2", "plain-text PGM"},
                         {"P3", "plain-text PPM"},
                         {"\x89HDF", "HDF5"},
                         {"MATLAB", "MATLAB"}};
    for (const auto& [signature, format] : others) {
        if (bytes.starts_with(signature))
            fail("{}: is in {} format, which is not read here; save it as PNG", name, format);
    }
    if (bytes.size() >= 12 && bytes.substr(4, 4) == "ftyp") {
        const std::string_view brands = bytes.substr(8, 32);
        const auto has = [&](std::string_view brand) { return brands.find(brand) != std::string_view::npos; };
        if (has("avif") || has("hei") || has("hev") || has("mif1"))
            fail(
                "{}: is in {} format, which is not read here; save it as JPEG or PNG, and any depth as a picture of "
                "its own",
                name, has("avif") ? "AVIF" : "HEIC");
    }
    if (bytes.empty()) fail("{}: is empty", name);
    const Formats known{{"\x89PNG", "PNG"}, {"\xFF\xD8", "JPEG"}, {"GIF8", "GIF"},
                        {"BM", "BMP"},      {"P5", "PGM"},        {"P6", "PPM"}};
    for (const auto& [signature, format] : known) {
        if (bytes.starts_with(signature))
            fail("{}: is a damaged {} file, or of a kind that is not read; save it again as PNG", name, format);
    }
    fail("{}: is not in a picture format that is read here, such as PNG, JPEG or WebP", name);
}

void check_header(std::string_view bytes, std::string_view name) {
    // stb_image calls a very large PNG damaged, which would hide the limit from the user.
    if (bytes.starts_with(codecs::png_signature) && bytes.size() >= 24 && bytes.substr(12, 4) == "IHDR") {
        codecs::check_size(load_number<std::uint32_t>(&bytes[16], std::endian::big),
                           load_number<std::uint32_t>(&bytes[20], std::endian::big), name);
    }
    // It also tries some rare formats whose decoders do not withstand damaged files.
    const bool rare = bytes.starts_with("8BPS") || bytes.starts_with("S\x80") || bytes.starts_with("#?");
    int width = 0;
    int height = 0;
    int channels = 0;
    if (rare || bytes.size() > INT_MAX ||
        !stbi_info_from_memory(unsigned_bytes(bytes), static_cast<int>(bytes.size()), &width, &height, &channels)) {
        refuse_format(bytes, name);
    }
    if (bytes.starts_with('P') && stbi_is_16_bit_from_memory(unsigned_bytes(bytes), static_cast<int>(bytes.size()))) {
        fail("{}: is a 16-bit PGM or PPM file that cannot be used here; save it as PNG", name);
    }
    const std::int64_t rows = std::abs(std::int64_t{height});  // negative in a top-down BMP
    codecs::check_size(width, rows, name);
    // No format here packs pixels more tightly than one bit each, deflated 1032-fold.
    if (static_cast<std::uint64_t>(width * rows) > bytes.size() * 8 * 1032) fail("{}: is cut off", name);
}

/// Feeds stb_image and notices a read past the end, which it would take for black pixels.
struct Source {
    std::string_view rest;
    bool overrun = false;

    static int read(void* self, char* out, int size) {
        auto& source = *static_cast<Source*>(self);
        const std::size_t count = source.rest.copy(out, static_cast<std::size_t>(size));
        source.rest.remove_prefix(count);
        // Requests of its buffer's size read ahead; any other asks for just what is needed.
        constexpr int read_ahead = 128;
        source.overrun |= size == read_ahead ? count == 0 : count < static_cast<std::size_t>(size);
        return static_cast<int>(count);
    }
    static void skip(void* self, int size) {
        std::string_view& rest = static_cast<Source*>(self)->rest;
        rest.remove_prefix(std::min(rest.size(), static_cast<std::size_t>(size)));
    }
    static int at_end(void* self) { return static_cast<Source*>(self)->rest.empty(); }
};

template <typename Channel, typename Load>
Pixels<Channel> decode_with_stb(std::string_view bytes, std::string_view name, int channels, Load load) {
    check_header(bytes, name);
    // Its format probes run past the end of a tiny file and then cannot rewind.
    constexpr std::size_t probed_bytes = 128;
    std::string padded;
    if (bytes.size() < probed_bytes) bytes = padded.assign(bytes).append(probed_bytes - bytes.size(), '\0');

    Source source{bytes};
    const stbi_io_callbacks callbacks{Source::read, Source::skip, Source::at_end};
    int width = 0;
    int height = 0;
    int stored_channels = 0;
    const std::unique_ptr<Channel, void (*)(void*)> top_down(
        load(&callbacks, &source, &width, &height, &stored_channels, channels), stbi_image_free);
    if (source.overrun) fail("{}: is cut off", name);
    if (!top_down) fail("{}: is a damaged image, or of a kind that is not read; save it again as PNG", name);

    Pixels<Channel> image(width, height, channels);
    const std::size_t stride = static_cast<std::size_t>(width) * channels;
    for (int y = 0; y < height; ++y) std::copy_n(top_down.get() + y * stride, stride, image.at(0, height - 1 - y));
    return image;
}

template <typename Channel>
ImageFile file_of(const Pixels<Channel>& rgba) {
    constexpr Channel white = std::numeric_limits<Channel>::max();
    bool opaque = true;
    for (std::size_t i = 3; opaque && i < rgba.values.size(); i += 4) opaque = rgba.values[i] == white;
    Image image(rgba.width, rgba.height, opaque ? 3 : 4);
    float* next = image.values.data();
    for (std::size_t i = 0; i < rgba.values.size(); i += 4) {
        for (int c = 0; c < image.channels; ++c) *next++ = static_cast<float>(rgba.values[i + c]) / white;
    }
    return {.values = std::move(image), .white = white};
}

}  // namespace

void codecs::check_size(std::int64_t width, std::int64_t height, std::string_view name) {
    if (width < 1 || height < 1) fail("{}: has no pixels: its size is {}x{}", name, width, height);
    if (width > limits::image_side_px || height > limits::image_side_px) {
        fail<ImageTooLarge>("{}: is {}x{}, which is over the limit of {} px a side; scale it down", name, width, height,
                            limits::image_side_px);
    }
}

void codecs::flip_rows(Image8& image) {
    for (int y = 0; y < image.height / 2; ++y)
        std::swap_ranges(image.at(0, y), image.at(0, y) + std::ptrdiff_t{image.width} * image.channels,
                         image.at(0, image.height - 1 - y));
}

Image8 decode_image8(std::string_view bytes, std::string_view name) {
    if (codecs::is_webp(bytes)) return decode_webp(bytes, name);
    return decode_with_stb<std::uint8_t>(bytes, name, 4, stbi_load_from_callbacks);
}

ImageFile codecs::decode_integers(std::string_view bytes, std::string_view name) {
    constexpr std::size_t png_bit_depth_at = 24;
    if (bytes.starts_with(png_signature) && bytes.size() > png_bit_depth_at && bytes[png_bit_depth_at] == 16)
        return file_of(decode_with_stb<std::uint16_t>(bytes, name, 4, stbi_load_16_from_callbacks));
    return file_of(decode_image8(bytes, name));
}

}  // namespace doflab
