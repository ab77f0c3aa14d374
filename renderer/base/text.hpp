#pragma once

#include <string>
#include <string_view>

#include "base/files.hpp"

namespace doflab {

/// A file's bytes as text with "\n" line ends. A byte-order mark says if it is UTF-16 or UTF-32, and any other is taken
/// to be UTF-8. Bytes that are not stay as they are, so that names which differ only in them still differ.
std::string decode_unicode(std::string bytes);
/// The same, with `lost_character` for those bytes.
std::string decode_text(std::string bytes);
/// read_file, then decode_text.
std::string read_text(const Path& path);
/// Whether read_text gives all its characters, which it cannot of a file in a legacy code page.
bool is_unicode_file(const Path& path);

inline constexpr std::string_view lost_character = "\uFFFD";
/// Ends a message about a file in a legacy code page.
inline constexpr std::string_view save_as_utf8 = "is not UTF-8; save it again with that encoding";

bool is_utf8(std::string_view bytes);
/// With `lost_character` for bytes that are not UTF-8.
std::string valid_utf8(std::string_view bytes);
std::u32string characters_of(std::string_view text);
std::string utf8_of(char32_t character);
/// The first character's bytes, or one byte if that begins none.
std::string_view first_character(std::string_view text);
/// Where the character begins that has a byte at `offset`. The text must be UTF-8.
std::size_t start_of_character(std::string_view text, std::size_t offset);
/// Whether it takes two columns in a font of fixed width, as Chinese does.
bool is_wide(char32_t character);

/// For comparing names whatever their letter case, and however their accents are stored.
std::string fold_case(std::string_view text);
/// As fold_case, and with the plain forms of what typesetters use: full-width digits, thin spaces and dashes.
std::string fold_typography(std::string_view text);

}  // namespace doflab
