#pragma once

#include <cstdint>
#include <glm/glm.hpp>

#include "image/byte_order.hpp"

namespace doflab::codecs {

/// How NumPy's and TIFF's files store one number.
struct SampleType {
    char kind = 'u';  // u for unsigned, i for signed, f for a float
    int bytes = 1;
    std::endian order = std::endian::native;

    bool is_known() const {
        return (kind == 'u' || kind == 'i' || kind == 'f') &&
               (bytes == 2 || bytes == 4 || bytes == 8 || (bytes == 1 && kind != 'f'));
    }
    /// The value that stands for white. Only unsigned numbers of 8 and 16 bits have one; for the rest it is 0.
    int white() const { return kind == 'u' && bytes <= 2 ? (1 << 8 * bytes) - 1 : 0; }

    /// From 0 to 1 if there is a white.
    float load(const char* at) const {
        if (kind == 'f') {
            return bytes == 2   ? glm::unpackHalf2x16(as<std::uint16_t>(at)).x
                   : bytes == 4 ? as<float>(at)
                                : static_cast<float>(as<double>(at));
        }
        const std::uint64_t bits = bytes == 1   ? as<std::uint8_t>(at)
                                   : bytes == 2 ? as<std::uint16_t>(at)
                                   : bytes == 4 ? as<std::uint32_t>(at)
                                                : as<std::uint64_t>(at);
        const int unused = 64 - 8 * bytes;  // shifting these out and back in extends the sign
        if (kind == 'i') return static_cast<float>(static_cast<std::int64_t>(bits << unused) >> unused);
        return static_cast<float>(bits) / static_cast<float>(std::max(white(), 1));
    }

private:
    template <typename Number>
    Number as(const char* at) const {
        return load_number<Number>(at, order);
    }
};

}  // namespace doflab::codecs
