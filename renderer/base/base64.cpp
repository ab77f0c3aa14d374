#include "base/base64.hpp"

#include <cstdint>

#include "base/text_scan.hpp"

namespace doflab {
namespace {

/// Of both the standard and the URL-safe alphabet; -1 for any other letter.
int base64_digit(char letter) {
    if (letter >= 'A' && letter <= 'Z') return letter - 'A';
    if (letter >= 'a' && letter <= 'z') return letter - 'a' + 26;
    if (letter >= '0' && letter <= '9') return letter - '0' + 52;
    if (letter == '+' || letter == '-') return 62;
    return letter == '/' || letter == '_' ? 63 : -1;
}

}  // namespace

std::optional<std::string> decode_base64(std::string_view text) {
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3 + 2);
    std::uint32_t bits = 0;
    int bit_count = 0;
    for (const char letter : text.substr(0, text.find('='))) {
        if (is_space(letter)) continue;
        const int digit = base64_digit(letter);
        if (digit < 0) return std::nullopt;
        bits = bits << 6 | static_cast<std::uint32_t>(digit);
        bit_count += 6;
        if (bit_count < 8) continue;
        bit_count -= 8;
        bytes += static_cast<char>(bits >> bit_count);
    }
    return bytes;
}

std::string encode_base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    std::uint32_t bits = 0;
    int bit_count = 0;
    for (const char byte : bytes) {
        bits = bits << 8 | static_cast<std::uint8_t>(byte);
        for (bit_count += 8; bit_count >= 6; bit_count -= 6) text += digits[bits >> (bit_count - 6) & 63];
    }
    if (bit_count > 0) text += digits[bits << (6 - bit_count) & 63];
    return text.append((4 - text.size() % 4) % 4, '=');
}

}  // namespace doflab
