#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string>

namespace doflab {

/// The number stored at `bytes`, which need not be aligned. The caller has checked that it lies within the data.
template <typename Number>
Number load_number(const char* bytes, std::endian order = std::endian::little) {
    std::array<char, sizeof(Number)> copy{};
    std::memcpy(copy.data(), bytes, copy.size());
    if (order != std::endian::native) std::ranges::reverse(copy);
    return std::bit_cast<Number>(copy);
}

template <typename Number>
void append_number(std::string& bytes, Number number, std::endian order = std::endian::little) {
    auto copy = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if (order != std::endian::native) std::ranges::reverse(copy);
    bytes.append(copy.data(), copy.size());
}

}  // namespace doflab
