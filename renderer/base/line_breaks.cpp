#include "base/line_breaks.hpp"

#include "base/text.hpp"

namespace doflab {
namespace {

bool can_break_between(char32_t before, char32_t after) {
    constexpr std::u32string_view never_first = U" ,.;:!?)，。、；：！？）》」』】〕”’…ー々";
    constexpr std::u32string_view never_last = U"(（《「『【〔“‘";
    if (before == '\n' || after == '\n') return true;
    if (before == ' ') return after != ' ';
    return (is_unspaced_script(before) || is_unspaced_script(after)) &&
           never_first.find(after) == std::u32string_view::npos && never_last.find(before) == std::u32string_view::npos;
}

}  // namespace

bool is_unspaced_script(char32_t character) {
    return (character >= 0x2E80 && character <= 0x9FFF) || (character >= 0xF900 && character <= 0xFAFF) ||
           (character >= 0xFF00 && character <= 0xFFEF) || (character >= 0x20000 && character <= 0x3FFFF);
}

std::vector<std::string_view> unbreakable_parts(std::string_view text) {
    std::vector<std::string_view> parts;
    std::size_t start = 0;
    char32_t before = 0;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        end = at + first_character(text.substr(at)).size();
        const char32_t character = characters_of(text.substr(at, end - at))[0];
        if (at > 0 && can_break_between(before, character)) {
            parts.push_back(text.substr(start, at - start));
            start = at;
        }
        before = character;
    }
    if (start < text.size()) parts.push_back(text.substr(start));
    return parts;
}

}  // namespace doflab
