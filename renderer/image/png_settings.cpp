#include "image/png_settings.hpp"

#include <zlib.h>

#include "base/error.hpp"
#include "image/byte_order.hpp"
#include "image/codecs.hpp"
#include "image/read.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

// A chunk is its data's length, its type, its data, and a checksum of type and data.
constexpr std::size_t chunk_overhead = 12;
constexpr std::string_view type_and_keyword = "iTXtdoflab\0"sv;
constexpr std::string_view maker_mark = "tEXtSoftware\0doflab"sv;
constexpr std::size_t header_end = 33;  // the signature, and the first chunk with its 13 bytes of data

std::uint32_t checksum(std::string_view bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

/// After the keyword come a compression flag and method, a language, a translated keyword, and the text.
std::optional<std::string> text_of(std::string_view fields) {
    const std::size_t language_end = fields.find('\0', 2);
    if (language_end == std::string_view::npos) return std::nullopt;
    const std::size_t translation_end = fields.find('\0', language_end + 1);
    if (translation_end == std::string_view::npos) return std::nullopt;
    const std::string_view stored = fields.substr(translation_end + 1);
    if (fields[0] == 0) return std::string(stored);

    uLongf size = 1 << 20;  // far more than any settings
    std::string text(size, '\0');
    if (uncompress(reinterpret_cast<Bytef*>(text.data()), &size, reinterpret_cast<const Bytef*>(stored.data()),
                   static_cast<uLong>(stored.size())) != Z_OK) {
        return std::nullopt;
    }
    return text.substr(0, size);
}

}  // namespace

void codecs::insert_png_settings(std::string& png, std::string_view settings) {
    const std::string body =
        settings.empty() ? std::string(maker_mark) : std::string(type_and_keyword).append(4, '\0').append(settings);
    std::string chunk;
    append_number(chunk, static_cast<std::uint32_t>(body.size() - 4), std::endian::big);
    chunk += body;
    append_number(chunk, checksum(body), std::endian::big);
    png.insert(header_end, chunk);
}

std::optional<std::string> codecs::find_png_settings(std::string_view png, std::string_view name) {
    if (!png.starts_with(png_signature)) return std::nullopt;
    png.remove_prefix(png_signature.size());
    while (png.size() >= chunk_overhead) {
        const std::size_t length = load_number<std::uint32_t>(png.data(), std::endian::big);
        if (length > png.size() - chunk_overhead) fail("{}: is cut off", name);
        const std::string_view body = png.substr(4, 4 + length);
        if (body.starts_with(type_and_keyword)) {
            const bool intact = checksum(body) == load_number<std::uint32_t>(&png[8 + length], std::endian::big);
            auto text = text_of(body.substr(type_and_keyword.size()));
            if (!intact || !text) fail("{}: the settings stored in it are damaged", name);
            return text;
        }
        if (body.starts_with("IEND")) break;
        png.remove_prefix(chunk_overhead + length);
    }
    return std::nullopt;
}

std::optional<std::string> read_png_settings(const Path& path) {
    return codecs::find_png_settings(read_file(path), to_text(path));
}

}  // namespace doflab
