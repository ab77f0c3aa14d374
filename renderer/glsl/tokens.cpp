#include "glsl/tokens.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/glsl_tokens.hpp"

namespace doflab::glsl {
namespace {

/// Whether a piece that follows a token with no space between them belongs to it, as in <<= and 1e-3.
bool continues(const Token& token, const GlslToken& piece) {
    if (token.kind == Token::Kind::number) {
        const bool before_sign = (token.text.ends_with('e') || token.text.ends_with('E')) &&
                                 token.text.find_first_of("xX") == std::string::npos;
        return token.text.ends_with('+') || token.text.ends_with('-') ||
               (before_sign && (piece.text == "+" || piece.text == "-"));
    }
    constexpr std::string_view symbols = " <<= >>= << >> <= >= == != && || ^^ ++ -- += -= *= /= %= &= |= ^= ## ";
    return symbols.find(fmt::format(" {}{} ", token.text, piece.text)) != std::string_view::npos;
}

}  // namespace

std::vector<Token> scan(std::string_view text) {
    using enum GlslToken::Kind;
    std::vector<Token> tokens;
    int line = 1;
    bool starts_line = true;
    bool escaped = false;  // a backslash joins the next line to this one
    std::size_t end = 0;
    for (const GlslToken& piece : glsl_tokens(text)) {
        const auto begin = static_cast<std::size_t>(piece.text.data() - text.data());
        const auto line_ends = static_cast<int>(std::ranges::count(text.substr(end, begin - end), '\n'));
        line += line_ends;
        starts_line = starts_line || line_ends > (escaped ? 1 : 0);
        escaped = piece.text == "\\";
        end = begin + piece.text.size();
        if (piece.kind == comment || escaped) {
            line += static_cast<int>(std::ranges::count(piece.text, '\n'));
        } else if (!tokens.empty() && tokens.back().end == begin && continues(tokens.back(), piece)) {
            tokens.back().text += piece.text;
            tokens.back().end = end;
        } else {
            const Token::Kind kind = piece.kind == name     ? Token::Kind::name
                                     : piece.kind == number ? Token::Kind::number
                                                            : Token::Kind::symbol;
            tokens.push_back({kind, std::string(piece.text), begin, end, line, std::exchange(starts_line, false)});
        }
    }
    tokens.push_back({Token::Kind::end, "", text.size(), text.size(), line, true});
    return tokens;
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
