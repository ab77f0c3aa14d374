#include "output/figure/fonts.hpp"

#include <map>
#include <optional>

#include "base/error.hpp"
#include "base/line_breaks.hpp"
#include "platform/data_folder.hpp"

namespace doflab {
namespace {

const Font* load(const platform::FontFile& file) {
    static std::map<std::pair<Path, int>, std::optional<Font>> loaded;
    const auto [entry, is_new] = loaded.try_emplace({file.path, file.face});
    std::optional<Font>& font = entry->second;
    if (is_new) {
        try {
            font = Font{read_file(file.path), file.face};
        } catch (const Error&) {
            return nullptr;
        }
        const auto* data = reinterpret_cast<const unsigned char*>(font->bytes.data());
        const int offset = font->bytes.size() > 64 ? stbtt_GetFontOffsetForIndex(data, file.face) : -1;
        if (offset < 0 || stbtt_InitFont(&font->info, data, offset) == 0) font.reset();
    }
    return font ? &*font : nullptr;
}

/// A package carries its fonts, and a checkout has the system's. The first that has the character; for 0, any.
const Font* first_with(platform::FontStyle style, char32_t character) {
    using platform::FontStyle;
    const Path carried = data_folder() / "fonts";
    const auto has_it = [&](const Font* font) {
        return font != nullptr &&
               (character == 0 || stbtt_FindGlyphIndex(&font->info, static_cast<int>(character)) != 0);
    };
    for (const char* name : {style == FontStyle::monospace ? "DejaVuSansMono.ttf"
                             : style == FontStyle::bold    ? "Inter-SemiBold.otf"
                                                           : "Inter-Regular.otf",
                             "DejaVuSans.ttf", "DroidSansFallbackFull.ttf"}) {
        if (const Font* font = load({carried / name}); has_it(font)) return font;
    }
    for (const platform::FontFile& file : platform::system_fonts(style, character)) {
        if (const Font* font = load(file); has_it(font)) return font;
    }
    return nullptr;
}

}  // namespace

const Font* font_for(platform::FontStyle style, char32_t character) {
    static std::map<platform::FontStyle, const Font*> usual;
    if (!usual.contains(style)) usual[style] = first_with(style, 0);
    const Font* font = usual[style];
    if (font != nullptr && stbtt_FindGlyphIndex(&font->info, static_cast<int>(character)) != 0) return font;
    const Font* other = first_with(style, character);
    return other != nullptr ? other : font;
}

std::string missing_font_warning(char32_t character) {
    const Font* font = font_for(platform::FontStyle::regular, character);
    if (character <= 0xA0 || (font != nullptr && stbtt_FindGlyphIndex(&font->info, static_cast<int>(character)) != 0))
        return "";
    return is_unspaced_script(character)
               ? "this machine has no font for Chinese or Japanese, so such text cannot be shown. Install one, such as "
                 "Noto Sans CJK (on Debian, fonts-noto-cjk), and start doflab again"
               : fmt::format("no font on this machine has the character U+{:04X}, so it cannot be shown",
                             static_cast<unsigned>(character));
}

}  // namespace doflab
