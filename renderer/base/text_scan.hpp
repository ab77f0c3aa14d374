#pragma once

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace doflab {

inline bool is_space(char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

/// Whether it can be part of a name in C or GLSL.
inline bool is_name_letter(char letter) {
    return letter == '_' || (letter > 0 && std::isalnum(letter) != 0);
}

/// Whether a list with spaces between its words has this one.
inline bool is_among(std::string_view word, std::string_view list) {
    for (std::size_t at = list.find(word); !word.empty() && at != std::string_view::npos;
         at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
    }
    return false;
}

/// Removes the first line from `text` and returns it without its "\n".
inline std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

/// Removes the first word from `text` and returns it; empty when there are no more.
inline std::string_view take_word(std::string_view& text) {
    std::size_t start = 0;
    while (start < text.size() && is_space(text[start])) ++start;
    std::size_t end = start;
    while (end < text.size() && !is_space(text[end])) ++end;
    const std::string_view word = text.substr(start, end - start);
    text.remove_prefix(end);
    return word;
}

/// std::from_chars, which the browser's C++ library has for whole numbers only. Its one locale suits strtod.
template <typename Number>
std::from_chars_result read_number(std::string_view text, Number& number) {
    if constexpr (requires { std::from_chars(text.data(), text.data(), number); }) {
        return std::from_chars(text.data(), text.data() + text.size(), number);
    } else {
        const std::string plain(text.substr(0, text.find_first_of("xX")));  // strtod would also read hexadecimal
        if (plain.empty() || plain[0] == '+' || is_space(plain[0])) return {text.data(), std::errc::invalid_argument};
        char* end = nullptr;
        errno = 0;
        number = static_cast<Number>(std::strtod(plain.c_str(), &end));
        return {text.data() + (end - plain.c_str()), end == plain.c_str() ? std::errc::invalid_argument
                                                     : errno == ERANGE    ? std::errc::result_out_of_range
                                                                          : std::errc()};
    }
}

/// The number that is the whole of `word`, in any locale.
template <typename Number>
std::optional<Number> to_number(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    Number number{};
    const auto [end, error] = read_number(word, number);
    if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
    return number;
}

}  // namespace doflab
