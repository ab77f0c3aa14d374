#include "report/fonts.hpp"

#include <map>

#include "base/error.hpp"

namespace doflab {
namespace {

const Font* load(const std::optional<platform::FontFile>& file) {
    static std::map<std::pair<Path, int>, std::optional<Font>> loaded;
    if (!file) return nullptr;
    const auto [entry, is_new] = loaded.try_emplace({file->path, file->face});
    std::optional<Font>& font = entry->second;
    if (is_new) {
        try {
            font = Font{read_file(file->path), file->face};
        } catch (const Error&) {
            return nullptr;
        }
        const auto* data = reinterpret_cast<const unsigned char*>(font->bytes.data());
        const int offset = font->bytes.size() > 64 ? stbtt_GetFontOffsetForIndex(data, file->face) : -1;
        if (offset < 0 || stbtt_InitFont(&font->info, data, offset) == 0) font.reset();
    }
    return font ? &*font : nullptr;
}

}  // namespace

const Font* font_for(platform::FontStyle style, char32_t character) {
    static std::map<platform::FontStyle, const Font*> usual;
    if (!usual.contains(style)) usual[style] = load(platform::find_font(style));
    const Font* font = usual[style];
    if (font != nullptr && stbtt_FindGlyphIndex(&font->info, static_cast<int>(character)) != 0) return font;
    const Font* other = load(platform::find_font(style, character));
    return other != nullptr ? other : font;
}

}  // namespace doflab
