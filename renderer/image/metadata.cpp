#include "image/metadata.hpp"

#include <libexif/exif-data.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <string>

#include "image/byte_order.hpp"
#include "image/codecs.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view exif_signature = "Exif\0\0"sv;

/// PNG's chunks have their length first and a checksum last. WebP's have their type first, and even sizes.
std::string_view find_chunk(std::string_view file, std::string_view png_type, std::string_view webp_type) {
    const bool png = file.starts_with(codecs::png_signature);
    std::string_view chunks = png ? file.substr(8) : codecs::is_webp(file) ? file.substr(12) : "";
    while (chunks.size() >= 8) {
        const std::size_t length =
            load_number<std::uint32_t>(&chunks[png ? 0 : 4], png ? std::endian::big : std::endian::little);
        if (chunks.substr(png ? 4 : 0, 4) == (png ? png_type : webp_type)) return chunks.substr(8, length);
        chunks.remove_prefix(std::min(chunks.size(), 8 + length + (png ? 4 : length % 2)));
    }
    return {};
}

std::string_view exif_block(std::string_view bytes) {
    const std::vector<std::string_view> segments = jpeg_segments(bytes, exif_signature);
    return segments.empty() ? find_chunk(bytes, "eXIf", "EXIF") : segments[0];
}

/// A PNG's profile has a name and a 0, a byte for the method, and then its deflated bytes. One that cannot be inflated
/// is given as it is, and will be found to be damaged.
std::string inflated_profile(std::string_view chunk) {
    const std::string_view deflated = chunk.substr(std::min(chunk.size(), chunk.find('\0') + 2));
    uLongf size = 8 << 20;  // more than any profile for a screen
    std::string profile(size, '\0');
    const int result = uncompress(reinterpret_cast<Bytef*>(profile.data()), &size,
                                  reinterpret_cast<const Bytef*>(deflated.data()), static_cast<uLong>(deflated.size()));
    return result == Z_OK ? profile.substr(0, size) : std::string(chunk);
}

}  // namespace

std::vector<std::string_view> jpeg_segments(std::string_view bytes, std::string_view signature) {
    std::vector<std::string_view> found;
    if (!bytes.starts_with("\xFF\xD8")) return found;
    bytes.remove_prefix(2);
    // Each is FF, its kind, and a length that counts itself. The pixels start at kind DA.
    while (bytes.size() >= 4 && bytes[0] == '\xFF' && bytes[1] != '\xDA') {
        const bool padding = bytes[1] == '\xFF';
        const std::size_t length = padding ? 1 : 2 + load_number<std::uint16_t>(&bytes[2], std::endian::big);
        if (length > bytes.size()) break;
        if ((bytes[1] & 0xF0) == 0xE0 && length >= 4 && bytes.substr(4, length - 4).starts_with(signature))
            found.push_back(bytes.substr(0, length).substr(4 + signature.size()));
        bytes.remove_prefix(length);
    }
    return found;
}

std::size_t jpeg_length(std::string_view bytes) {
    for (std::size_t at = bytes.find('\xFF'); at < bytes.size() && bytes.size() - at >= 4;
         at = bytes.find('\xFF', at)) {
        const auto kind = static_cast<unsigned char>(bytes[at + 1]);
        if (kind == 0xD9) return at + 2;
        // Among the pixels, FF is followed by 0 or by a marker that has no length.
        const bool bare = kind == 0 || kind == 0xFF || (kind >= 0xD0 && kind <= 0xD8);
        at += bare ? 1 : 2 + load_number<std::uint16_t>(&bytes[at + 2], std::endian::big);
    }
    return bytes.size();
}

std::string_view png_chunk(std::string_view bytes, std::string_view type) {
    return find_chunk(bytes, type, "");
}

std::string icc_profile(std::string_view bytes) {
    if (const std::string_view chunk = find_chunk(bytes, "iCCP", "ICCP"); !chunk.empty())
        return codecs::is_webp(bytes) ? std::string(chunk) : inflated_profile(chunk);
    // A JPEG has it in pieces, each of which starts with its own number and their count.
    std::vector<std::string_view> pieces = jpeg_segments(bytes, "ICC_PROFILE\0"sv);
    std::ranges::sort(pieces);
    std::string profile;
    for (const std::string_view piece : pieces) profile += piece.substr(std::min<std::size_t>(2, piece.size()));
    return profile;
}

int exif_orientation(std::string_view bytes) {
    std::string block(exif_block(bytes).substr(0, 0xFFFF));
    if (block.empty()) return 1;
    if (!block.starts_with(exif_signature)) block.insert(0, exif_signature);
    const std::unique_ptr<ExifData, void (*)(ExifData*)> data(
        exif_data_new_from_data(reinterpret_cast<const unsigned char*>(block.data()),
                                static_cast<unsigned>(block.size())),
        exif_data_unref);
    const ExifEntry* entry = data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
    if (entry == nullptr || entry->format != EXIF_FORMAT_SHORT || entry->size < 2) return 1;
    const int orientation = exif_get_short(entry->data, exif_data_get_byte_order(data.get()));
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

Image upright(Image stored, int orientation) {
    if (orientation == 1 || stored.empty()) return stored;
    const bool swapped = orientation >= 5;
    const bool columns_reversed = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool rows_reversed = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    Image image(swapped ? stored.height : stored.width, swapped ? stored.width : stored.height, stored.channels);
    // EXIF counts rows from the top.
    for (int row = 0; row < stored.height; ++row) {
        for (int column = 0; column < stored.width; ++column) {
            int x = columns_reversed ? stored.width - 1 - column : column;
            int y = rows_reversed ? stored.height - 1 - row : row;
            if (swapped) std::swap(x, y);
            std::copy_n(stored.at(column, stored.height - 1 - row), stored.channels, image.at(x, image.height - 1 - y));
        }
    }
    return image;
}

}  // namespace doflab
