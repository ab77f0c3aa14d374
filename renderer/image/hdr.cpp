// Radiance RGBE pictures. stb_image is not used for them because it never returns from one that is cut off.
#include <cmath>

#include "base/error.hpp"
#include "base/text_scan.hpp"
#include "image/codecs.hpp"

namespace doflab {
namespace {

class RowReader {
public:
    RowReader(std::string_view bytes, int width, std::string_view name)
        : bytes_(bytes), name_(name), width_(static_cast<std::size_t>(width)), rgbe_(width_ * 4) {}

    const std::vector<std::uint8_t>& next_row() {
        const bool packed = width_ >= 8 && bytes_.size() >= 4 && bytes_.starts_with("\2\2") && (bytes_[2] & 0x80) == 0;
        if (packed) {
            unpack_row();
        } else {
            for (std::uint8_t& value : rgbe_) value = take();
        }
        return rgbe_;
    }

private:
    std::uint8_t take() {
        if (bytes_.empty()) fail("{}: is cut off", name_);
        const auto byte = static_cast<std::uint8_t>(bytes_.front());
        bytes_.remove_prefix(1);
        return byte;
    }

    /// Each channel in turn, as runs of one value (counts over 128) and stretches of plain values.
    void unpack_row() {
        bytes_.remove_prefix(2);
        const std::size_t high = take();
        if ((high << 8 | take()) != width_) fail("{}: is damaged: a row has the wrong length", name_);
        for (std::size_t channel = 0; channel < 4; ++channel) {
            for (std::size_t x = 0; x < width_;) {
                const std::size_t code = take();
                const bool run = code > 128;
                const std::size_t end = x + (run ? code - 128 : code);
                if (end == x || end > width_) fail("{}: is damaged: a run does not fit its row", name_);
                const std::uint8_t repeated = run ? take() : 0;
                for (; x < end; ++x) rgbe_[x * 4 + channel] = run ? repeated : take();
            }
        }
    }

    std::string_view bytes_;
    std::string_view name_;
    std::size_t width_;
    std::vector<std::uint8_t> rgbe_;
};

}  // namespace

bool codecs::is_hdr(std::string_view bytes) {
    return bytes.starts_with("#?");
}

Image codecs::decode_hdr(std::string_view bytes, std::string_view name) {
    for (std::string_view line = take_line(bytes); !line.empty() && line != "\r"; line = take_line(bytes)) {
        if (line.starts_with("FORMAT=32-bit_rle_xyze")) fail("{}: holds XYZ colours; save it as RGB", name);
    }
    std::string_view size = take_line(bytes);
    const std::string_view y_axis = take_word(size);
    const auto height = to_number<std::int64_t>(take_word(size));
    const std::string_view x_axis = take_word(size);
    const auto width = to_number<std::int64_t>(take_word(size));
    if (!width || !height || (y_axis != "-Y" && y_axis != "+Y") || x_axis != "+X") {
        fail("{}: has a damaged HDR header: no size of the form \"-Y 512 +X 1024\"", name);
    }
    check_size(*width, *height, name);
    constexpr std::size_t most_pixels_per_byte = 16;  // runs of 127, at two bytes for each of four channels
    if (static_cast<std::size_t>(*width * *height) > bytes.size() * most_pixels_per_byte) fail("{}: is cut off", name);

    Image image(static_cast<int>(*width), static_cast<int>(*height), 3);
    RowReader reader(bytes, image.width, name);
    for (int row = 0; row < image.height; ++row) {
        const std::uint8_t* rgbe = reader.next_row().data();
        float* rgb = image.at(0, y_axis == "-Y" ? image.height - 1 - row : row);
        for (int x = 0; x < image.width; ++x, rgbe += 4, rgb += 3) {
            const float unit = rgbe[3] == 0 ? 0 : std::ldexp(1.0F, rgbe[3] - 136);
            for (int c = 0; c < 3; ++c) rgb[c] = static_cast<float>(rgbe[c]) * unit;
        }
    }
    return image;
}

}  // namespace doflab
