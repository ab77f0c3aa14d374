#include <fmt/format.h>
#include <fontconfig/fontconfig.h>

#include "platform/linux/library.hpp"
#include "platform/platform.hpp"

namespace doflab::platform {
namespace {

struct Fontconfig {
    Library library{"libfontconfig.so.1"};
    DOFLAB_IMPORT(FcCharSetHasChar);
    DOFLAB_IMPORT(FcConfigSubstitute);
    DOFLAB_IMPORT(FcDefaultSubstitute);
    DOFLAB_IMPORT(FcFontMatch);
    DOFLAB_IMPORT(FcNameParse);
    DOFLAB_IMPORT(FcPatternDestroy);
    DOFLAB_IMPORT(FcPatternGetCharSet);
    DOFLAB_IMPORT(FcPatternGetInteger);
    DOFLAB_IMPORT(FcPatternGetString);
};

}  // namespace

std::vector<FontFile> system_fonts(FontStyle style, char32_t character) {
    static const Fontconfig fc;
    if (fc.library.handle == nullptr) return {};
    std::string query = style == FontStyle::monospace ? "DejaVu Sans Mono,monospace"
                        : style == FontStyle::bold    ? "Inter,sans-serif:weight=180"
                                                      : "Inter,sans-serif";
    query += fmt::format(":outline=true:color=false:charset={:x}", character != 0 ? unsigned{character} : 0x41U);
    FcPattern* pattern = fc.FcNameParse(reinterpret_cast<const FcChar8*>(query.c_str()));
    if (pattern == nullptr) return {};
    fc.FcConfigSubstitute(nullptr, pattern, FcMatchPattern);
    fc.FcDefaultSubstitute(pattern);
    FcResult result{};
    FcPattern* match = fc.FcFontMatch(nullptr, pattern, &result);
    fc.FcPatternDestroy(pattern);
    if (match == nullptr) return {};

    std::vector<FontFile> fonts;
    FcChar8* file = nullptr;
    FcCharSet* characters = nullptr;
    if (fc.FcPatternGetString(match, FC_FILE, 0, &file) == FcResultMatch &&
        fc.FcPatternGetCharSet(match, FC_CHARSET, 0, &characters) == FcResultMatch &&
        (character == 0 || fc.FcCharSetHasChar(characters, character) != 0)) {
        FontFile& font = fonts.emplace_back(FontFile{reinterpret_cast<const char*>(file)});
        fc.FcPatternGetInteger(match, FC_INDEX, 0, &font.face);
        font.face &= 0xFFFF;  // the upper bits name an instance of a variable font
    }
    fc.FcPatternDestroy(match);
    return fonts;
}

}  // namespace doflab::platform
