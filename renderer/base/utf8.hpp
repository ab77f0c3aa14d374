#pragma once

#include <bit>
#include <string>
#include <string_view>

namespace doflab {

/// The characters of UTF-8 text. A byte that begins none gives U+FFFD.
inline std::u32string characters_of(std::string_view text) {
    std::u32string characters;
    for (std::size_t i = 0; i < text.size();) {
        const auto lead = static_cast<unsigned char>(text[i++]);
        const int length = std::countl_one(lead);
        char32_t character = lead & (0x7FU >> length);
        int missing = length == 0 ? 0 : length - 1;
        for (; missing > 0 && i < text.size() && (text[i] & 0xC0) == 0x80; --missing)
            character = character << 6U | (text[i++] & 0x3F);
        characters += missing > 0 || length == 1 || length > 4 ? U'\uFFFD' : character;
    }
    return characters;
}

}  // namespace doflab
