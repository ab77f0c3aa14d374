#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <optional>
#include <span>

#include "base/error.hpp"
#include "glsl/declarations.hpp"
#include "glsl/tokens.hpp"

namespace doflab::glsl {
namespace {

using Tokens = std::vector<Token>;

constexpr std::size_t most_expanded_tokens = 50'000;
constexpr int most_macro_nesting = 100;
constexpr std::size_t longest_word = 1024;  // WebGL's limit

Token number_token(int value) {
    return {Token::Kind::number, std::to_string(value)};
}

class Macros {
public:
    Macros() {
        macros_["__VERSION__"].body = {number_token(450)};
        macros_["__FILE__"].body = {number_token(0)};
        macros_["__LINE__"].body = {number_token(0)};
        macros_["GL_core_profile"].body = {number_token(1)};
    }

    bool has(const std::string& name) const { return macros_.contains(name); }
    void remove(const std::string& name) { macros_.erase(name); }

    /// `words` are those after #define.
    void define(std::span<const Token> words) {
        Macro macro;
        std::size_t at = 1;
        if (words.size() > 1 && words[1].text == "(" && words[1].begin == words[0].end) {
            macro.parameters.emplace();
            for (at = 2; at < words.size() && words[at].text != ")"; ++at) {
                if (words[at].text != ",") macro.parameters->push_back(words[at].text);
            }
            at = std::min(at + 1, words.size());
        }
        macro.body.assign(words.begin() + static_cast<std::ptrdiff_t>(at), words.end());
        macros_[words[0].text] = std::move(macro);
    }

    Tokens expanded(const Tokens& given, int depth = 0) {
        Tokens done;
        Tokens waiting(given.rbegin(), given.rend());  // the next is last
        while (!waiting.empty()) {
            const Token name = std::move(waiting.back());
            waiting.pop_back();
            const auto found = macros_.find(name.text);
            if (found == macros_.end() || std::ranges::count(name.macros, name.text) > 0 ||
                (found->second.parameters && (waiting.empty() || waiting.back().text != "("))) {
                done.push_back(name);
                continue;
            }
            std::size_t end = name.end;
            const std::vector<Tokens> arguments =
                found->second.parameters ? take_arguments(name, waiting, end) : std::vector<Tokens>();
            if (depth + std::ssize(name.macros) > most_macro_nesting) reject(name, "macros are nested too deeply here");
            Tokens body = name.text == "__LINE__" ? Tokens{number_token(name.line)}
                                                  : filled_in(name, found->second, arguments, depth);
            for (Token& token : body) {
                token.begin = name.begin;
                token.end = end;
                token.line = name.line;
                token.macros = name.macros;
                token.macros.push_back(name.text);
            }
            waiting.insert(waiting.end(), body.rbegin(), body.rend());
        }
        return done;
    }

private:
    struct Macro {
        std::optional<std::vector<std::string>> parameters;
        Tokens body;
    };

    static std::vector<Tokens> take_arguments(const Token& name, Tokens& waiting, std::size_t& end) {
        std::vector<Tokens> arguments(1);
        waiting.pop_back();
        for (int open = 1; !waiting.empty();) {
            Token token = std::move(waiting.back());
            waiting.pop_back();
            open += token.text == "(" ? 1 : token.text == ")" ? -1 : 0;
            end = token.end;
            if (open == 0) return arguments;
            if (open == 1 && token.text == ",") {
                arguments.emplace_back();
            } else {
                arguments.back().push_back(std::move(token));
            }
        }
        reject(name, fmt::format("the arguments of {} have no end", name.text));
    }

    Tokens filled_in(const Token& name, const Macro& macro, const std::vector<Tokens>& arguments, int depth) {
        const std::vector<std::string> parameters = macro.parameters.value_or(std::vector<std::string>());
        const bool none_given = arguments.size() == 1 && arguments[0].empty();
        if (arguments.size() != parameters.size() && !none_given)
            reject(name, fmt::format("the macro {} takes {} arguments", name.text, parameters.size()));
        Tokens made;
        for (std::size_t i = 0; i < macro.body.size(); ++i) {
            if (macro.body[i].text == "##") continue;
            const bool joins_last = i > 0 && macro.body[i - 1].text == "##";
            const bool joins_next = i + 1 < macro.body.size() && macro.body[i + 1].text == "##";
            const std::size_t which = std::ranges::find(parameters, macro.body[i].text) - parameters.begin();
            Tokens part{macro.body[i]};
            if (which < std::min(parameters.size(), arguments.size()))
                part = joins_last || joins_next ? arguments[which] : expanded(arguments[which], depth + 1);
            if (joins_last && !made.empty() && !part.empty()) {
                made.back().text += part.front().text;
                part.erase(part.begin());
                if (made.back().text.size() > longest_word) reject(name, "the macros make a word that is too long");
            }
            made_ += part.size() + 1;
            if (made_ > most_expanded_tokens) reject(name, "the macros grow past 50,000 words");
            made.insert(made.end(), part.begin(), part.end());
        }
        return made;
    }

    std::map<std::string, Macro> macros_;
    std::size_t made_ = 0;
};

/// The whole number after #if. A name that is no macro counts as 0.
class Condition {
public:
    Condition(std::span<const Token> words, Macros& macros) {
        for (std::size_t i = 0; i < words.size(); ++i) {
            const bool bracketed = i + 1 < words.size() && words[i + 1].text == "(";
            const std::size_t name = i + (bracketed ? 2 : 1);
            const bool asks = words[i].text == "defined" && name < words.size();
            tokens_.push_back(asks ? number_token(macros.has(words[name].text) ? 1 : 0) : words[i]);
            if (asks) i = name + (bracketed ? 1 : 0);
        }
        tokens_ = macros.expanded(tokens_);
    }

    std::int32_t value(int loosest = 1, int depth = 0) {
        std::int32_t left = operand(depth);
        while (at_ < tokens_.size() && precedence(tokens_[at_].text) >= loosest) {
            const std::string symbol = tokens_[at_++].text;
            left = static_cast<std::int32_t>(combined(left, symbol, value(precedence(symbol) + 1, depth + 1)));
        }
        return left;
    }

private:
    std::int32_t operand(int depth) {
        if (at_ >= tokens_.size()) return 0;
        const Token& token = tokens_[at_++];
        if (depth > most_macro_nesting) reject(token, "this condition is nested too deeply");
        if (token.text == "(") {
            const std::int32_t inner = value(1, depth + 1);
            ++at_;
            return inner;
        }
        if (token.kind != Token::Kind::symbol)
            return static_cast<std::int32_t>(std::strtoll(token.text.c_str(), nullptr, 0));
        const std::int64_t inner = operand(depth + 1);
        if (token.text == "!") return inner == 0 ? 1 : 0;
        return static_cast<std::int32_t>(token.text == "-" ? -inner : token.text == "~" ? ~inner : inner);
    }

    static std::int64_t combined(std::int64_t a, const std::string& symbol, std::int64_t b) {
        const std::map<std::string, bool> truths{{"||", a != 0 || b != 0},
                                                 {"&&", a != 0 && b != 0},
                                                 {"==", a == b},
                                                 {"!=", a != b},
                                                 {"<", a < b},
                                                 {">", a > b},
                                                 {"<=", a <= b},
                                                 {">=", a >= b}};
        if (truths.contains(symbol)) return truths.at(symbol) ? 1 : 0;
        switch (symbol[0]) {
            case '|':
                return a | b;
            case '^':
                return a ^ b;
            case '&':
                return a & b;
            case '<':
                return a << (b & 31);
            case '>':
                return a >> (b & 31);
            case '+':
                return a + b;
            case '-':
                return a - b;
            case '*':
                return a * b;
            default:
                return b == 0 ? 0 : symbol == "/" ? a / b : a % b;
        }
    }

    Tokens tokens_;
    std::size_t at_ = 0;
};

/// Follows the lines that start with #.
class Directives {
public:
    Macros macros;
    int line_shift = 0;  // what #line adds to a line's number

    bool active() const { return std::ranges::all_of(branches_, &Branch::active); }

    /// `words` are those after the #. Returns whether the line is to stay in the text.
    bool follow(std::span<const Token> words) {
        if (words.empty()) return active();
        const std::string& name = words[0].text;
        const std::span<const Token> rest = words.subspan(1);
        const bool opens = name == "if" || name == "ifdef" || name == "ifndef";
        if (opens) branches_.push_back({false, !active(), words[0]});
        if (opens || name == "elif" || name == "else" || name == "endif") {
            if (branches_.empty()) reject(words[0], fmt::format("#{} has no #if", name));
            Branch& branch = branches_.back();
            branch.active = !branch.decided && holds(name, rest);
            branch.decided = branch.decided || branch.active;
            if (name == "endif") branches_.pop_back();
            return false;
        }
        if (!active()) return false;
        if (name == "error") reject(words[0], "the shader stops itself here, with #error");
        if (!is_among(name, "define undef line version extension pragma"))
            reject(words[0], name == "include" ? "write #include \"file\", with no space after the #"
                                               : fmt::format("GLSL has no #{}", name));
        if (rest.empty()) return true;
        if (name == "define") macros.define(rest);
        if (name == "undef") macros.remove(rest[0].text);
        if (name == "line") line_shift += Condition(rest.first(1), macros).value() % 100'000'000 - words[0].line - 1;
        return name != "version" && name != "extension";
    }

    void finish() const {
        if (!branches_.empty()) reject(branches_.back().opening, "this #if has no #endif");
    }

private:
    struct Branch {
        bool active;
        bool decided;  // an earlier branch was taken, or the whole #if is left out
        Token opening;
    };

    bool holds(const std::string& name, std::span<const Token> rest) {
        if (rest.empty() || name == "else" || name == "endif") return true;
        return name.ends_with("def") ? macros.has(rest[0].text) == (name == "ifdef")
                                     : Condition(rest, macros).value() != 0;
    }

    std::vector<Branch> branches_;
};

}  // namespace

Preprocessed::Preprocessed(std::string_view text) : source_(text) {
    const auto line_start = [&](std::size_t at) { return at == 0 ? 0 : source_.find_last_not_of(" \t", at - 1) + 1; };
    const auto line_end = [&](std::size_t at) { return std::min(source_.find('\n', at), source_.size() - 1) + 1; };
    Tokens all = scan(source_);
    Directives directives;
    Tokens code;  // since the last directive
    for (std::size_t first = 0, next = 0; first < all.size(); first = next) {
        do all[next++].line += directives.line_shift;
        while (next < all.size() && !all[next].starts_line);
        const std::span<const Token> line(&all[first], next - first);
        const bool is_directive = line[0].text == "#";
        if (!is_directive && (directives.active() || next == all.size()))
            code.insert(code.end(), line.begin(), line.end());
        if (!is_directive && next < all.size()) continue;

        std::ranges::move(directives.macros.expanded(std::exchange(code, {})), std::back_inserter(tokens));
        const bool was_active = directives.active();
        if (!is_directive || directives.follow(line.subspan(1))) continue;
        if (was_active) left_out_.emplace_back(line_start(line[0].begin), 0);
        // A comment of several lines may start on the directive's line, and must not lose its start.
        const std::size_t end = line.back().end;
        left_out_.back().second =
            std::min(line_end(end), directives.active() ? source_.find("/*", end) : source_.size());
    }
    directives.finish();
}

std::string Preprocessed::without_macros() const {
    constexpr int most_empty_lines = 8;
    std::string text = "#line 1\n";
    int line = 1;
    for (const Token& token : tokens) {
        if (token.line < line || token.line > line + most_empty_lines) {
            text += fmt::format("\n#line {}\n", token.line);
        } else {
            text.append(token.line - line, '\n');
        }
        line = token.line;
        text += token.before + token.text + token.after + " ";
    }
    return text + "\n";
}

std::string Preprocessed::between(std::size_t begin, std::size_t end, bool keep_lines) const {
    std::string text;
    for (const auto& [from, to] : left_out_) {
        if (from < begin || to > end) continue;
        text += source_.substr(begin, from - begin);
        if (keep_lines) text.append(std::ranges::count(std::string_view(source_).substr(from, to - from), '\n'), '\n');
        begin = to;
    }
    return text + source_.substr(begin, end - begin);
}

std::string Preprocessed::text(bool keep_lines) const {
    std::string text;
    std::size_t written = 0;
    for (std::size_t first = 0, next = 0; first < tokens.size(); first = next) {
        // The tokens of one use of a macro all have its place.
        bool edited_inside = false;
        std::string spelt_out;
        for (; next < tokens.size() && tokens[next].begin == tokens[first].begin; ++next) {
            const Token& token = tokens[next];
            const std::string inner = next > first ? tokens[next - 1].after + " " + token.before : "";
            edited_inside = edited_inside || token.replaced || inner.size() > 1;
            spelt_out += inner + token.text;
        }
        const Token& last = tokens[next - 1];
        const std::string as_written = source_.substr(last.begin, last.end - last.begin);
        spelt_out.append(std::ranges::count(as_written, '\n'), '\n');
        std::string gap = between(written, last.begin, keep_lines);
        // An erased word takes the space after it along.
        if (first > 0 && tokens[first - 1].text.empty() && tokens[first - 1].after.empty() && gap == " " &&
            (text.empty() || text.ends_with(' ') || text.ends_with('\n')))
            gap.clear();
        text += gap + tokens[first].before + (edited_inside ? spelt_out : as_written) + last.after;
        written = last.end;
    }
    return text;
}

}  // namespace doflab::glsl
