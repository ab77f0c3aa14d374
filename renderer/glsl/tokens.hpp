#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text_scan.hpp"

namespace doflab::glsl {

struct Token {
    enum class Kind { name, number, symbol, quoted, comment, end };

    Kind kind = Kind::end;
    std::string text;
    std::size_t begin = 0;  // its place in the source; or that of the use of the macro which it came from
    std::size_t end = 0;
    int line = 1;
    bool starts_line = false;
    std::vector<std::string> macros;  // those that it came from, none of which may be expanded in it again

    // What an edit has made of it.
    std::string before;
    std::string after;
    bool replaced = false;

    void replace(std::string with) {
        text = std::move(with);
        replaced = true;
    }
};

enum class Comments { dropped, kept };
/// Every token of a text, and then one of Kind::end. It takes any text: a comment that is never closed runs to the end.
std::vector<Token> scan(std::string_view text, Comments comments = Comments::dropped);
/// With spaces in their place, so that all else keeps its line and column.
std::string without_comments(std::string text);

/// How tightly a binary operator binds, from 1 for ||; 0 for anything else.
int precedence(std::string_view symbol);

/// A shader that cannot be taken. Its message reads as a driver's log does: "0:LINE: why".
class Rejection : public Error {
public:
    Rejection(int at_line, std::string_view because)
        : Error(fmt::format("0:{}: {}", at_line, because)), line(at_line), why(because) {}

    int line;
    std::string why;
};

[[noreturn]] void reject(const Token& at, std::string_view why);

/// A shader as its compiler sees it, with macros expanded, that can be edited and written out as its author wrote it.
class Preprocessed {
public:
    explicit Preprocessed(std::string_view text);

    std::vector<Token> tokens;

    /// With the tokens' edits, and without #version, #extension and what conditions leave out. The use of a macro is
    /// written out only if an edit falls inside it. `keep_lines` leaves an empty line for each that is gone.
    std::string text(bool keep_lines) const;
    /// The tokens alone, with their edits and the numbers of their lines. No macro is left that could change code which
    /// is added to it.
    std::string without_macros() const;

private:
    std::string between(std::size_t begin, std::size_t end, bool keep_lines) const;

    std::string source_;
    std::vector<std::pair<std::size_t, std::size_t>> left_out_;  // whole lines of the source, in order
};

}  // namespace doflab::glsl
