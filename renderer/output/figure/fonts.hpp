#pragma once

#include <stb_truetype.h>

#include <string>

#include "platform/platform.hpp"

namespace doflab {

struct Font {
    std::string bytes;
    int face = 0;
    stbtt_fontinfo info{};
};

/// The style's font, or another of the system's if only that has the character. It lasts as long as the program.
/// Null on a system with no usable font.
const Font* font_for(platform::FontStyle style, char32_t character);

/// What to tell the user if no font has this character, so that it shows as a box; else "".
std::string missing_font_warning(char32_t character);

}  // namespace doflab
