#include "scene/gltf/meshopt_v1.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

namespace doflab::gltf {
namespace {

constexpr std::size_t group_size = 16;
using Deltas = std::array<std::uint8_t, 256>;  // of one byte of each element in a block

/// Past its end it gives zeros, and remembers that.
class Stream {
public:
    explicit Stream(std::string_view bytes) : bytes_(bytes) {}

    std::size_t skip(std::size_t count) {
        next_ += count;
        return next_ - count;
    }
    std::uint8_t take() { return at(skip(1)); }
    std::uint8_t at(std::size_t place) const { return place < bytes_.size() ? bytes_[place] : 0; }
    /// The index-th of the two-bit fields that start at `place`.
    unsigned field(std::size_t place, std::size_t index) const { return at(place + index / 4) >> index % 4 * 2 & 3U; }
    bool is_at_end() const { return next_ == bytes_.size(); }
    bool is_past_end() const { return next_ > bytes_.size(); }

private:
    std::string_view bytes_;
    std::size_t next_ = 0;
};

/// A delta that does not fit its bits has them all set, and follows the group as a whole byte.
void read_group(Stream& stream, unsigned bits, std::uint8_t* deltas) {
    const std::size_t start = stream.skip(group_size * bits / 8);
    const unsigned all_set = (1U << bits) - 1;
    for (std::size_t i = 0; i < group_size && bits > 0; ++i) {
        const std::size_t shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
        const unsigned delta = stream.at(start + i * bits / 8) >> shift & all_set;
        deltas[i] = bits < 8 && delta == all_set ? stream.take() : static_cast<std::uint8_t>(delta);
    }
}

Deltas read_deltas(Stream& stream, unsigned control, std::size_t count) {
    constexpr unsigned all_zero = 2;
    constexpr unsigned literal = 3;
    Deltas deltas{};
    if (control == literal) std::generate_n(deltas.begin(), count, [&] { return stream.take(); });
    if (control == literal || control == all_zero) return deltas;
    constexpr std::array<unsigned, 5> widths{0, 1, 2, 4, 8};
    const std::size_t groups = (count + group_size - 1) / group_size;
    const std::size_t header = stream.skip((groups + 3) / 4);
    for (std::size_t group = 0; group < groups; ++group)
        read_group(stream, widths.at(control + stream.field(header, group)), &deltas.at(group * group_size));
    return deltas;
}

/// Four bytes of an element, from those of the one before.
std::uint32_t next_word(std::uint32_t previous, std::uint32_t delta, unsigned mode) {
    if ((mode & 15U) == 2) return previous ^ std::rotr(delta, static_cast<int>(mode >> 4U));
    // Otherwise each byte, or each pair, has a difference whose lowest bit is its sign.
    const unsigned bits = mode == 0 ? 8 : 16;
    const std::uint32_t mask = (1U << bits) - 1;
    std::uint32_t word = 0;
    for (unsigned shift = 0; shift < 32; shift += bits) {
        const std::uint32_t coded = delta >> shift & mask;
        word |= (((previous >> shift) + ((coded & 1U) != 0 ? ~(coded >> 1U) : coded >> 1U)) & mask) << shift;
    }
    return word;
}

template <typename Component>
void unfilter(std::string& bytes) {
    std::array<Component, 4> color{};
    for (std::size_t at = 0; at < bytes.size(); at += sizeof color) {
        std::memcpy(color.data(), &bytes[at], sizeof color);
        // Alpha's highest bit marks how many bits all four have.
        const int full = std::max((1 << std::bit_width(color[3])) - 1, 1);
        const int alpha = color[3] & full >> 1;
        const auto with_sign = [](int value) {
            constexpr int range = 1 << 8 * sizeof(Component);
            return value < range / 2 ? value : value - range;
        };
        const int luma = color[0];
        const int orange = with_sign(color[1]);
        const int green = with_sign(color[2]);
        const std::array rgba{luma + orange - green, luma + green, luma - orange - green, alpha << 1 | (alpha & 1)};
        std::ranges::transform(rgba, color.begin(), [&](int value) {
            return static_cast<Component>(
                std::lround(1.0 * std::clamp(value, 0, full) / full * std::numeric_limits<Component>::max()));
        });
        std::memcpy(&bytes[at], color.data(), sizeof color);
    }
}

}  // namespace

bool has_v1_attributes(std::string_view packed) {
    return packed.starts_with('\xA1');
}

bool unpack_v1_attributes(std::string_view packed, std::size_t stride, std::string& bytes) {
    // The tail holds the element that comes before the first, and a mode for each four bytes of it.
    const std::size_t words = stride / 4;
    const std::size_t padded_tail = std::max<std::size_t>(stride + words, 24);
    if (packed.size() < 1 + padded_tail) return false;
    std::array<std::uint32_t, 64> previous{};
    std::memcpy(previous.data(), &packed[packed.size() - stride - words], stride);
    const Stream modes(packed.substr(packed.size() - words));
    Stream stream(packed.substr(1, packed.size() - 1 - padded_tail));

    const std::size_t count = bytes.size() / stride;
    const std::size_t block_size = std::min<std::size_t>(8192 / stride / group_size * group_size, 256);
    for (std::size_t first = 0; first < count && !stream.is_past_end(); first += block_size) {
        const std::size_t in_block = std::min(block_size, count - first);
        const std::size_t controls = stream.skip(words);
        for (std::size_t word = 0; word < words; ++word) {
            const unsigned mode = modes.at(word);
            if (mode > 1 && (mode & 15U) != 2) return false;
            std::array<Deltas, 4> deltas{};
            for (std::size_t byte = 0; byte < 4; ++byte)
                deltas.at(byte) = read_deltas(stream, stream.field(controls, 4 * word + byte), in_block);
            for (std::size_t i = 0; i < in_block; ++i) {
                std::uint32_t delta = 0;
                for (std::size_t byte = 0; byte < 4; ++byte) delta |= std::uint32_t{deltas.at(byte)[i]} << 8 * byte;
                previous.at(word) = next_word(previous.at(word), delta, mode);
                std::memcpy(&bytes[(first + i) * stride + 4 * word], &previous.at(word), 4);
            }
        }
    }
    return stream.is_at_end();
}

void unfilter_colors(std::string& bytes, std::size_t stride) {
    stride == 4 ? unfilter<std::uint8_t>(bytes) : unfilter<std::uint16_t>(bytes);
}

}  // namespace doflab::gltf
