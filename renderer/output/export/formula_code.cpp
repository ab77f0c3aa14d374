#include "output/export/formula_code.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "base/error.hpp"
#include "base/names.hpp"
#include "glsl/tokens.hpp"
#include "output/json.hpp"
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
        for (std::size_t at = text.find(pair); at != std::string::npos; at = text.find(pair))
            text.insert(at + 1, 1, ' ');
    }
    return text;
}

std::string gdscript_call(const std::string& name, const std::vector<std::string>& arguments) {
    static const std::map<std::string, std::string> others{{"ln", "log"}, {"mix", "lerpf"}, {"clamp", "clampf"}};
    std::string all = join(arguments, ", ");
    if (name == "sum" || name == "avg")
        return fmt::format("(({}) / {}.0)", join(arguments, " + "), name == "sum" ? 1 : arguments.size());
    if ((name == "min" || name == "max") && arguments.size() == 1) return all;
    return fmt::format("{}({})", others.contains(name) ? others.at(name) : name, all);
}

/// muparser has read the formula already, so it is known to be well formed.
class Writer {
public:
    Writer(const Expression& formula, bool has_level, bool in_gdscript)
        : formula_(formula),
          in_gdscript_(in_gdscript),
          has_level_(has_level),
          tokens_(glsl::scan(with_signs_apart(formula.text()))) {}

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
        if (in_gdscript_) return fmt::format("({} if {} else {})", yes, condition, choice());
        return fmt::format("({} ? {} : {})", condition, yes, choice());
    }

    std::string binary(int loosest) {
        std::string left = operand();
        while (precedence(next()) >= loosest) {
            const std::string symbol = take().text;
            const int level = precedence(symbol);
            const std::string right = binary(symbol == "^" ? level : level + 1);
            if (symbol == "^") {
                left = fmt::format("{}pow({}, {})", in_gdscript_ ? "" : "Math.", left, right);
            } else {
                const char* to_number = level < precedence("==") ? "+!!" : level == precedence("==") ? "+" : "";
                if (in_gdscript_ && level <= precedence("==")) to_number = "float";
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
        if (token.kind == glsl::Token::Kind::number) return Json(parse_number(token.text).value_or(0)).dump();
        if (token.text == "(") {
            std::string inner = choice();
            take();
            return inner;
        }
        std::string name = token.text;
        while (next().starts_with('.') || name.ends_with('.')) name += take().text;
        if (next() == "(") return call(name);
        if (name == "_pi" || name == "_e") return Json(name == "_pi" ? std::numbers::pi : std::numbers::e).dump();
        if (name == "repeat_index") return "repeat";
        return name == "level" && has_level_ ? name : fmt::format("v['{}']", name);
    }

    std::string call(const std::string& name) {
        std::vector<std::string> arguments;
        while (take().text != ")" && !next().empty()) arguments.push_back(choice());
        if (in_gdscript_) return gdscript_call(name, arguments);
        const bool is_own = name == "sat" || name == "clamp" || name == "mix" || name == "round" || name == "rint" ||
                            name == "sum" || name == "avg";
        return fmt::format("{}.{}({})", is_own ? "formulas" : "Math", name == "ln" ? "log" : name,
                           join(arguments, ", "));
    }

    const Expression& formula_;
    bool in_gdscript_;
    bool has_level_;
    std::vector<glsl::Token> tokens_;
    std::size_t at_ = 0;
};

}  // namespace

std::string formula_js(const Expression& formula, bool has_level) {
    return Writer(formula, has_level, false).whole();
}

std::string formula_gdscript(const Expression& formula, bool has_level) {
    return Writer(formula, has_level, true).whole();
}

}  // namespace doflab
