#include "glsl/tokens.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"

namespace doflab::glsl {
namespace {

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// As in 1.5e-3f and 0x1E.
std::size_t length_of_number(std::string_view text) {
    const bool is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    std::size_t length = 1;
    for (; length < text.size(); ++length) {
        const bool is_sign = text[length] == '+' || text[length] == '-';
        const bool follows_e = !is_hexadecimal && (text[length - 1] == 'e' || text[length - 1] == 'E');
        if (!is_name_letter(text[length]) && text[length] != '.' && !(is_sign && follows_e)) break;
    }
    return length;
}

/// The kind and the length of the token that the text begins with.
std::pair<Token::Kind, std::size_t> first_token(std::string_view text) {
    using enum Token::Kind;
    const auto line_length = [&] { return std::min(text.find('\n'), text.size()); };
    if (text.starts_with("//")) return {comment, line_length()};
    if (text.starts_with("/*")) return {comment, std::min(text.find("*/", 2), text.size() - 2) + 2};
    if (text[0] == '"') return {quoted, std::min(text.find('"', 1), line_length() - 1) + 1};
    if (is_digit(text[0]) || (text.size() > 1 && text[0] == '.' && is_digit(text[1])))
        return {number, length_of_number(text)};
    if (is_name_letter(text[0])) return {name, std::ranges::find_if_not(text, is_name_letter) - text.begin()};
    if (text.starts_with("<<=") || text.starts_with(">>=")) return {symbol, 3};
    const bool is_pair = text.size() > 1 && !is_space(text[1]) &&
                         is_among(text.substr(0, 2), "<< >> <= >= == != && || ^^ ++ -- += -= *= /= %= &= |= ^= ##");
    return {symbol, is_pair ? 2 : first_character(text).size()};
}

}  // namespace

std::vector<Token> scan(std::string_view text, Comments comments) {
    std::vector<Token> tokens;
    int line = 1;
    bool starts_line = true;
    bool is_joined = false;  // a backslash joins the next line to this one
    for (std::size_t at = 0; at < text.size();) {
        if (is_space(text[at]) || text[at] == '\\') {
            if (text[at] == '\n') {
                ++line;
                starts_line = starts_line || !is_joined;
            }
            is_joined = text[at] == '\\' || (is_joined && text[at] != '\n');
            ++at;
            continue;
        }
        const auto [kind, length] = first_token(text.substr(at));
        const std::string_view letters = text.substr(at, length);
        const bool is_comment = kind == Token::Kind::comment;
        if (!is_comment || comments == Comments::kept)
            tokens.push_back(
                {kind, std::string(letters), at, at + length, line, !is_comment && std::exchange(starts_line, false)});
        if (is_comment) line += static_cast<int>(std::ranges::count(letters, '\n'));
        is_joined = false;
        at += length;
    }
    tokens.push_back({Token::Kind::end, "", text.size(), text.size(), line, true});
    return tokens;
}

std::string without_comments(std::string text) {
    for (const Token& token : scan(text, Comments::kept)) {
        for (std::size_t at = token.begin; token.kind == Token::Kind::comment && at < token.end; ++at) {
            if (text[at] != '\n') text[at] = ' ';
        }
    }
    return text;
}

int precedence(std::string_view symbol) {
    static constexpr std::array<std::string_view, 11> levels{
        " || ", " ^^ ", " && ", " | ", " ^ ", " & ", " == != ", " < > <= >= ", " << >> ", " + - ", " * / % "};
    const std::string word = fmt::format(" {} ", symbol);
    for (std::size_t level = 0; level < levels.size(); ++level) {
        if (levels[level].find(word) != std::string_view::npos) return static_cast<int>(level) + 1;
    }
    return 0;
}

void reject(const Token& at, std::string_view why) {
    throw Rejection(at.line, why);
}

}  // namespace doflab::glsl
