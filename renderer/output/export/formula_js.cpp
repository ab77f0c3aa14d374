#include "output/export/formula_js.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/names.hpp"
#include "glsl/tokens.hpp"
#include "settings/quantity.hpp"

namespace doflab {
namespace {

/// In muparser, all comparisons bind alike, and a sign binds less tightly than ^.
int precedence(const std::string& symbol) {
    static const std::map<std::string, int> levels{{"||", 1}, {"&&", 2}, {"==", 3}, {"!=", 3}, {"<", 3},
                                                   {">", 3},  {"<=", 3}, {">=", 3}, {"+", 4},  {"-", 4},
                                                   {"*", 5},  {"/", 5},  {"^", 6}};
    return levels.contains(symbol) ? levels.at(symbol) : 0;
}

/// In GLSL, whose scanner reads it, a--b would have one operator.
std::string with_signs_apart(std::string text) {
    for (const char* pair : {"--", "++"}) {
        for (std::size_t at = text.find(pair); at != std::string::npos; at = text.find(pair)) text.insert(at + 1, " ");
    }
    return text;
}

/// muparser has read the formula already, so it is known to be well formed.
class Writer {
public:
    Writer(const Expression& formula, bool has_level)
        : formula_(formula), has_level_(has_level), tokens_(glsl::scan(with_signs_apart(formula.text()))) {}

    std::string whole() {
        std::string text = choice();
        if (!next().empty()) {
            fail("{}: a formula with \"{}\" outside a function's brackets cannot be exported", formula_.place(),
                 next());
        }
        return text;
    }

private:
    const std::string& next() const { return tokens_[at_].text; }
    const glsl::Token& take() { return tokens_[std::exchange(at_, std::min(at_ + 1, tokens_.size() - 1))]; }

    std::string choice() {
        std::string condition = binary(1);
        if (next() != "?") return condition;
        take();
        const std::string yes = choice();
        take();
        return fmt::format("({} ? {} : {})", condition, yes, choice());
    }

    std::string binary(int loosest) {
        std::string left = operand();
        while (precedence(next()) >= loosest) {
            const std::string symbol = take().text;
            const int level = precedence(symbol);
            const std::string right = binary(symbol == "^" ? level : level + 1);
            if (symbol == "^") {
                left = fmt::format("Math.pow({}, {})", left, right);
            } else {
                const char* to_number = level < precedence("==") ? "+!!" : level == precedence("==") ? "+" : "";
                left = fmt::format("{}({} {} {})", to_number, left, symbol, right);
            }
        }
        return left;
    }

    std::string operand() {
        if (next() == "-" || next() == "+") {
            const std::string sign = take().text;
            return fmt::format("({} {})", sign, binary(precedence("^")));
        }
        const glsl::Token& token = take();
        if (token.kind == glsl::Token::Kind::number) return fmt::format("{}", parse_number(token.text).value_or(0));
        if (token.text == "(") {
            std::string inner = choice();
            take();
            return inner;
        }
        std::string name = token.text;
        while (next().starts_with('.') || name.ends_with('.')) name += take().text;
        if (next() == "(") return call(name);
        if (name == "_pi" || name == "_e") return name == "_pi" ? "Math.PI" : "Math.E";
        if (name == "repeat_index") return "repeat";
        return name == "level" && has_level_ ? name : fmt::format("v['{}']", name);
    }

    std::string call(const std::string& name) {
        std::vector<std::string> arguments;
        while (take().text != ")" && !next().empty()) arguments.push_back(choice());
        const bool is_own = name == "sat" || name == "clamp" || name == "mix" || name == "round" || name == "rint" ||
                            name == "sum" || name == "avg";
        return fmt::format("{}.{}({})", is_own ? "formulas" : "Math", name == "ln" ? "log" : name,
                           join(arguments, ", "));
    }

    const Expression& formula_;
    bool has_level_;
    std::vector<glsl::Token> tokens_;
    std::size_t at_ = 0;
};

}  // namespace

std::string formula_js(const Expression& formula, bool has_level) {
    return "(v, repeat, level) => " + Writer(formula, has_level).whole();
}

}  // namespace doflab
