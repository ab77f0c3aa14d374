#include "base/text.hpp"

#include <utf8cpp/utf8.h>
#include <utf8proc.h>

#include <cstdlib>
#include <memory>

#include "base/error.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

template <typename Unit>
std::basic_string<Unit> units_of(std::string_view bytes, bool big_endian) {
    std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
    for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
        const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
        units[i / sizeof(Unit)] |= static_cast<Unit>(static_cast<unsigned char>(bytes[i])) << 8 * place;
    }
    return units;
}

std::string from_marked_encoding(std::string bytes) try {
    // UTF-32 comes first, because one of its marks begins with one of UTF-16's.
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return utf8::utf32to8(units_of<char32_t>(bytes, bytes[0] == 0));
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return utf8::utf16to8(units_of<char16_t>(bytes, bytes[0] == '\xFE'));
    return bytes;
} catch (const utf8::exception&) {
    fail("is damaged: it begins as UTF-16 or UTF-32 does, and goes on otherwise");
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r') {
            text[kept++] = text[i];
        } else if (i + 1 == text.size() || text[i + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

const utf8proc_uint8_t* bytes_of(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// What is not UTF-8 comes back unchanged.
std::string mapped(std::string_view text, int options) {
    utf8proc_uint8_t* result = nullptr;
    const auto size = utf8proc_map(bytes_of(text), std::ssize(text), &result, static_cast<utf8proc_option_t>(options));
    const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
    return size < 0 ? std::string(text) : std::string(result, result + size);
}

}  // namespace

std::string decode_unicode(std::string bytes) {
    std::string text = from_marked_encoding(std::move(bytes));
    constexpr std::string_view mark = "\uFEFF";
    std::size_t start = 0;
    while (std::string_view(text).substr(start).starts_with(mark)) start += mark.size();
    text.erase(0, start);
    if (text.ends_with('\x1A')) text.pop_back();  // DOS's end of file
    unify_line_ends(text);
    return text;
}

std::string decode_text(std::string bytes) {
    std::string text = decode_unicode(std::move(bytes));
    if (is_utf8(text)) return text;
    return valid_utf8(text);
}

std::string read_text(const Path& path) {
    std::string bytes = read_file(path);
    try {
        return decode_text(std::move(bytes));
    } catch (const Error& error) {
        fail("{}: {}", to_text(path), error.what());
    }
}

bool is_unicode_file(const Path& path) {
    return is_utf8(decode_unicode(read_file(path)));
}

bool is_utf8(std::string_view bytes) {
    return utf8::is_valid(bytes.begin(), bytes.end());
}

std::string valid_utf8(std::string_view bytes) {
    // The library throws for a character that the end cuts off, so the end is a letter of its own.
    std::string text = utf8::replace_invalid(std::string(bytes) + '.');
    text.pop_back();
    return text;
}

std::u32string characters_of(std::string_view text) {
    return utf8::utf8to32(valid_utf8(text));
}

std::string utf8_of(char32_t character) {
    std::string bytes(4, '\0');
    bytes.resize(utf8proc_encode_char(static_cast<utf8proc_int32_t>(character),
                                      reinterpret_cast<utf8proc_uint8_t*>(bytes.data())));
    return bytes;
}

std::string_view first_character(std::string_view text) {
    utf8proc_int32_t character = 0;
    const auto length = utf8proc_iterate(bytes_of(text), std::ssize(text), &character);
    return text.substr(0, length > 0 ? length : 1);
}

std::size_t start_of_character(std::string_view text, std::size_t offset) {
    if (offset >= text.size()) return text.size();
    const char* start = text.data() + offset + 1;
    utf8::unchecked::prior(start);
    return start - text.data();
}

bool is_wide(char32_t character) {
    return utf8proc_charwidth(static_cast<utf8proc_int32_t>(character)) == 2;
}

std::string fold_case(std::string_view text) {
    return mapped(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPOSE);
}

std::string fold_typography(std::string_view text) {
    return mapped(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_LUMP | UTF8PROC_IGNORE);
}

}  // namespace doflab
