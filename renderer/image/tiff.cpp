#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdio>
#include <memory>
#include <vector>

#include "base/error.hpp"
#include "image/codecs.hpp"
#include "image/samples.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

constexpr tmsize_t largest_block_bytes = tmsize_t{1} << 30;

/// The first picture of a TIFF in memory.
class TiffReader {
public:
    TiffReader(std::string_view bytes, std::string_view name) : bytes_(bytes), name_(name) {
        const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
        TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), largest_block_bytes);
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep_error, this);
        TIFFOpenOptionsSetWarningHandlerExtR(
            options.get(), [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
        tiff_.reset(TIFFClientOpenExt(
            "TIFF", "rm", this, read_bytes, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
            [](thandle_t) { return 0; },
            [](thandle_t self) -> toff_t { return static_cast<TiffReader*>(self)->bytes_.size(); }, nullptr, nullptr,
            options.get()));
        if (!tiff_) refuse();
    }

    ImageFile read() {
        const auto width = field<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
        const auto height = field<std::uint32_t>(TIFFTAG_IMAGELENGTH);
        codecs::check_size(width, height, name_);
        const glm::ivec2 size(width, height);
        check_blocks(size);
        const int bits = field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
        const int format = field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
        const int colors = field<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
        const codecs::SampleType type{format == SAMPLEFORMAT_IEEEFP ? 'f'
                                      : format == SAMPLEFORMAT_INT  ? 'i'
                                                                    : 'u',
                                      bits / 8};
        const bool negative = colors == PHOTOMETRIC_MINISWHITE && type.white() > 0;
        const bool plain = bits % 8 == 0 && type.is_known() &&
                           (colors == PHOTOMETRIC_MINISBLACK || colors == PHOTOMETRIC_RGB || negative);

        ImageFile file{.values = plain ? read_samples(size, type) : read_as_rgba(size),
                       .white = plain ? type.white() : 255,
                       .whole_numbers = plain && type.kind != 'f' && type.white() == 0};
        std::vector<float>& values = file.values.values;
        for (std::size_t i = 0; plain && negative && i < values.size(); i += file.values.channels)
            values[i] = 1 - values[i];
        file.orientation = std::clamp<int>(field<std::uint16_t>(TIFFTAG_ORIENTATION), 1, 8);
        std::uint16_t extras = 0;
        const std::uint16_t* meanings = nullptr;
        TIFFGetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, &extras, &meanings);
        file.alpha_is_opacity = extras == 0 || *meanings != EXTRASAMPLE_UNSPECIFIED;
        file.premultiplied = !plain || (extras > 0 && *meanings == EXTRASAMPLE_ASSOCALPHA);
        std::uint32_t length = 0;
        const char* profile = nullptr;
        if (TIFFGetField(tiff_.get(), TIFFTAG_ICCPROFILE, &length, &profile) != 0) file.profile.assign(profile, length);
        return file;
    }

private:
    static tmsize_t read_bytes(thandle_t self, void* out, tmsize_t count) {
        auto& reader = *static_cast<TiffReader*>(self);
        if (reader.position_ >= reader.bytes_.size()) return 0;
        const std::size_t copied =
            reader.bytes_.copy(static_cast<char*>(out), static_cast<std::size_t>(count), reader.position_);
        reader.position_ += copied;
        return static_cast<tmsize_t>(copied);
    }
    static toff_t seek(thandle_t self, toff_t offset, int from) {
        auto& reader = *static_cast<TiffReader*>(self);
        return reader.position_ = offset + (from == SEEK_CUR   ? reader.position_
                                            : from == SEEK_END ? reader.bytes_.size()
                                                               : 0);
    }
    static int keep_error(TIFF* /*tiff*/, void* self, const char* /*part*/, const char* format, va_list arguments) {
        std::array<char, 200> text{};
        std::vsnprintf(text.data(), text.size(), format, arguments);
        static_cast<TiffReader*>(self)->error_ = text.data();
        return 1;
    }

    [[noreturn]] void refuse() const {
        fail("{}: is a damaged or cut-off TIFF, or of a kind that is not read{}", name_,
             error_.empty() ? "" : ": " + error_);
    }

    template <typename Number>
    Number field(std::uint32_t tag) const {
        Number value = 0;
        TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
        return value;
    }

    bool tiled() const { return TIFFIsTiled(tiff_.get()) != 0; }
    /// A block is a tile, or a strip of whole rows.
    tmsize_t block_bytes() const { return tiled() ? TIFFTileSize(tiff_.get()) : TIFFStripSize(tiff_.get()); }

    /// Refuses a header that promises more than the file can hold, before memory is taken for it.
    void check_blocks(glm::ivec2 size) const {
        constexpr double tightest_packing = 40'000;  // Zstandard's, of a flat picture
        const double most_bytes = tightest_packing * static_cast<double>(bytes_.size());
        if (1.0 * size.x * size.y > most_bytes || block_bytes() <= 0 || block_bytes() > largest_block_bytes ||
            static_cast<double>(block_bytes()) > most_bytes)
            refuse();
        const std::uint32_t blocks = tiled() ? TIFFNumberOfTiles(tiff_.get()) : TIFFNumberOfStrips(tiff_.get());
        for (std::uint32_t block = 0; block < blocks; ++block) {
            const std::uint64_t offset = TIFFGetStrileOffset(tiff_.get(), block);
            if (offset == 0 || offset > bytes_.size() ||
                TIFFGetStrileByteCount(tiff_.get(), block) > bytes_.size() - offset)
                refuse();
        }
    }

    Image read_samples(glm::ivec2 size, const codecs::SampleType& type) {
        const int samples = field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
        const bool interleaved = field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
        const std::int64_t across = tiled() ? field<std::uint32_t>(TIFFTAG_TILEWIDTH) : size.x;
        const std::int64_t down = field<std::uint32_t>(tiled() ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP);
        if (samples < 1 || across < 1 || down < 1) refuse();
        // Of any extra channels, only the first is kept.
        const int colors = field<std::uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISWHITE ? 1 : 3;
        Image image(size.x, size.y, std::min(samples, colors + 1));
        const std::int64_t pixel_bytes = std::int64_t{type.bytes} * (interleaved ? samples : 1);
        std::vector<char> block(static_cast<std::size_t>(block_bytes()));

        const auto read_block = [&](int left, int top, std::uint16_t plane) {
            TIFF* tiff = tiff_.get();
            const tmsize_t got = tiled() ? TIFFReadTile(tiff, block.data(), left, top, 0, plane)
                                         : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), block.data(),
                                                                std::ssize(block));
            const auto rows = static_cast<int>(std::min<std::int64_t>(down, size.y - top));
            if (got < rows * across * pixel_bytes) refuse();
            for (int row = 0; row < rows; ++row) {
                for (int x = 0; x < across && left + x < size.x; ++x) {
                    const char* stored = &block[(row * across + x) * pixel_bytes];
                    float* pixel = image.at(left + x, size.y - 1 - top - row) + plane;
                    for (int c = 0; c < (interleaved ? image.channels : 1); ++c, stored += type.bytes)
                        pixel[c] = type.load(stored);
                }
            }
        };
        for (int plane = 0; plane < (interleaved ? 1 : image.channels); ++plane) {
            for (std::int64_t top = 0; top < size.y; top += down) {
                for (std::int64_t left = 0; left < size.x; left += across)
                    read_block(static_cast<int>(left), static_cast<int>(top), static_cast<std::uint16_t>(plane));
            }
        }
        return image;
    }

    /// Palettes, YCbCr, CMYK and the like, which libtiff turns into 8 bits.
    Image read_as_rgba(glm::ivec2 size) {
        std::vector<std::uint32_t> pixels(static_cast<std::size_t>(size.x) * size.y);
        // Asking for the file's own orientation leaves the rows as they are stored.
        if (TIFFReadRGBAImageOriented(tiff_.get(), size.x, size.y, pixels.data(),
                                      field<std::uint16_t>(TIFFTAG_ORIENTATION), 1) == 0)
            refuse();
        Image image(size.x, size.y, 4);
        for (std::size_t i = 0; i < pixels.size(); ++i) {
            const glm::vec4 rgba = glm::unpackUnorm4x8(pixels[i]);
            std::copy_n(&rgba.x, 4, image.at(static_cast<int>(i % size.x), size.y - 1 - static_cast<int>(i / size.x)));
        }
        return image;
    }

    std::string_view bytes_;
    std::string_view name_;
    std::uint64_t position_ = 0;
    std::string error_;  // libtiff's last
    std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

}  // namespace

bool codecs::is_tiff(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 4);
    return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv;  // + marks BigTIFF
}

ImageFile codecs::decode_tiff(std::string_view bytes, std::string_view name) {
    return TiffReader(bytes, name).read();
}

}  // namespace doflab
