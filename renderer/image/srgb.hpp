#pragma once

#include <array>
#include <cmath>
#include <cstdint>

namespace doflab {

// IEC 61966-2-1.
inline float srgb_encode(float linear) {
    return linear <= 0.0031308F ? 12.92F * linear : 1.055F * std::pow(linear, 1 / 2.4F) - 0.055F;
}

inline float srgb_decode(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

/// From a table, because the power takes seconds over a large map.
inline float srgb_decode_byte(std::uint8_t encoded) {
    static const std::array<float, 256> table = [] {
        std::array<float, 256> linear{};
        for (std::size_t i = 0; i < linear.size(); ++i) linear[i] = srgb_decode(static_cast<float>(i) / 255);
        return linear;
    }();
    return table[encoded];
}

}  // namespace doflab
