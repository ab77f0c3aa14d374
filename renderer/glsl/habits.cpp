#include "glsl/habits.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/names.hpp"
#include "glsl/declarations.hpp"
#include "glsl/reading.hpp"
#include "glsl/slips.hpp"
#include "glsl/words.hpp"

namespace doflab::glsl {
namespace {

std::string with_article(const Type& type) {
    return (type.text().starts_with('i') ? "an " : "a ") + type.text();
}

class Review {
public:
    Review(const Preprocessed& shader, std::size_t own_from)
        : tokens_(shader.tokens), reading_(reading_of(shader)), own_from_(own_from) {}

    std::vector<Rejection> mistakes() {
        brackets();
        for (std::size_t at = 1; at + 2 < tokens_.size(); ++at) cast(at);
        for (const Phrase& whole : reading_.swizzled) swizzle(whole);
        for (const Reading::Operation& operation : reading_.operations) operands(operation);
        for (const Reading::Call& call : reading_.calls) arguments(call);
        if (std::ranges::count(tokens_, "main", &Token::text) == 0)
            found_.emplace_back(0, "A shader needs a function void main().");
        return found_;
    }

    std::vector<Rejection> doubts() {
        for (const Reading::Operation& operation : reading_.operations) whole_division(operation);
        for (const Reading::Call& call : reading_.calls) power(call);
        return found_;
    }

private:
    const std::string& word(std::size_t at) const { return tokens_[std::min(at, tokens_.size() - 1)].text; }
    std::string text(const Phrase& phrase) const { return as_written(tokens_, phrase.first, phrase.last); }
    /// As in "color is a vec3".
    std::string is_a(const Phrase& phrase) const {
        return fmt::format("{} is {}", text(phrase).size() > 40 ? "the value" : text(phrase),
                           with_article(phrase.type));
    }
    void note(std::size_t at, const std::string& words) {
        if (tokens_[at].begin >= own_from_) found_.emplace_back(tokens_[at].line, words);
    }

    void brackets() {
        std::vector<std::size_t> open;
        for (std::size_t at = 1; at < tokens_.size(); ++at) {
            if (word(at) == "(") open.push_back(at);
            if (word(at) == ")" && open.empty()) return note(at, "This line has a ) too many.");
            if (word(at) == ")") open.pop_back();
            if (open.empty()) continue;
            if (is_among(word(at), "{ }") || at + 1 == tokens_.size() ||
                (word(at) == ";" && word(open.back() - 1) != "for"))
                return note(open.back(), "A ( on this line is never closed.");
        }
    }

    void cast(std::size_t at) {
        const bool is_call = tokens_[at - 1].kind == Token::Kind::name && word(at - 1) != "return";
        if (word(at) != "(" || is_call || !is_type_name(word(at + 1)) || word(at + 2) != ")") return;
        const std::size_t end = word(at + 3) == "(" ? closing(tokens_, at + 3) : at + 3;
        const bool is_bracketed = end > at + 4 && word(end) == ")";
        note(at, fmt::format("GLSL has no casts as C has. Write {}({}).", word(at + 1),
                             is_bracketed ? as_written(tokens_, at + 4, end - 1) : word(at + 3)));
    }

    void swizzle(const Phrase& whole) {
        if (!whole.type.fits_a_vector()) return;
        const std::string& letters = word(whole.last + 2);
        const auto has_all = [&](std::string_view set) {
            return letters.find_first_not_of(set.substr(0, whole.type.rows)) == std::string::npos;
        };
        if (has_all("xyzw") || has_all("rgba") || has_all("stpq")) return;
        constexpr std::array parts{"only x, or r", "only x and y, or r and g", "only x, y and z, or r, g and b",
                                   "x, y, z and w, or r, g, b and a"};
        note(whole.last, fmt::format("There is no .{} here: {}, which has {}.", letters, is_a(whole),
                                     parts.at(whole.type.rows - 1)));
    }

    std::string conversion(const Phrase& value, const Type& wanted) const {
        const std::string shown = text(value).size() > 40 ? "..." : text(value);
        if (value.type.rows > wanted.rows)
            return fmt::format("Take the parts that you need, with .{}", std::string("rgb").substr(0, wanted.rows));
        std::string missing;
        for (int row = value.type.rows; row > 1 && row < wanted.rows; ++row) missing += row == 3 ? ", 1.0" : ", 0.0";
        return fmt::format("Write {}({}{})", wanted.text(), shown, missing);
    }

    void operands(const Reading::Operation& operation) {
        const auto& [left, place, right] = operation;
        const std::string& symbol = word(place);
        if (!left.type.fits_a_vector() || !right.type.fits_a_vector()) return;
        if (symbol == "=" && !right.type.steps_to(left.type))
            note(place, fmt::format("The two sides of = have different types: {}, and {}. {}.", is_a(left), is_a(right),
                                    conversion(right, left.type)));
        const bool assigns = is_among(symbol, "+= -= *= /=");
        if (symbol.starts_with('%') && std::max(left.type.base, right.type.base) == Base::floating)
            note(place, fmt::format("% is only for whole numbers. Write mod({}, {}).", text(left), text(right)));
        if (!assigns && !is_among(symbol, "+ - * /")) return;
        const Phrase& truth = left.type.is_number() ? right : left;
        if (!truth.type.is_number()) {
            note(place, fmt::format("True and false are no numbers in GLSL, and {}. Write float({}).", is_a(truth),
                                    text(truth)));
        } else if ((left.type.rows != right.type.rows && right.type.rows > 1 && (assigns || left.type.rows > 1)) ||
                   (assigns && left.type.base < right.type.base)) {
            note(place, fmt::format("The two sides of {} do not fit: {}, and {}. {}.", symbol, is_a(left), is_a(right),
                                    conversion(right, left.type)));
        }
    }

    void arguments(const Reading::Call& call) {
        if (call.fits) return;
        const std::string& name = word(call.name);
        if (const std::string advice = foreign_name_advice(name); !advice.empty()) return note(call.name, advice);
        const auto is_it = [&](const Reading::Definition& function) { return word(function.name) == name; };
        const auto builtin = std::ranges::find_if(builtins(), [&](const Builtin& one) { return one.name == name; });
        if (builtin == builtins().end() && std::ranges::none_of(reading_.definitions, is_it)) return;
        std::vector<std::string> types;
        types.reserve(call.arguments.size());
        for (const Phrase& argument : call.arguments) types.push_back(argument.type.text());
        note(call.name,
             fmt::format("{} is given the wrong number or types of arguments: ({}).{}", name, join(types, ", "),
                         builtin == builtins().end() ? "" : fmt::format(" It is {}.", builtin->declaration)));
    }

    /// One whose result is used as a float, or that can only be 0 or 1. float(i / 4) is taken as meant.
    void whole_division(const Reading::Operation& operation) {
        const auto& [left, place, right] = operation;
        if (word(place) != "/" || std::max(left.type.base, right.type.base) == Base::floating) return;
        Phrase quotient{left.type, left.first, right.last};
        const std::string written = text(quotient);
        while (word(quotient.first - 1) == "(" && word(quotient.last + 1) == ")" &&
               tokens_[quotient.first - 2].kind != Token::Kind::name) {
            --quotient.first;
            ++quotient.last;
        }
        const auto is_it = [&](const Phrase& one) { return one.first == quotient.first && one.last == quotient.last; };
        if (text(left) != "1" && std::ranges::none_of(reading_.made_floats, is_it)) return;
        const bool is_digits = left.first == left.last && tokens_[left.first].kind == Token::Kind::number;
        note(place, fmt::format("Whole numbers divide to a whole number, so {} loses its fraction. Write {} / {}.",
                                written, is_digits ? text(left) + ".0" : "float(" + text(left) + ")", text(right)));
    }

    /// A whole exponent is a sign that the author expects any base to do.
    void power(const Reading::Call& call) {
        if (word(call.name) != "pow" || !call.signature.empty() || call.arguments.size() != 2) return;
        const Phrase& base = call.arguments[0];
        double exponent = 0;
        read_number(text(call.arguments[1]), exponent);
        const bool is_never_negative =
            is_among(word(base.first), "abs length distance max clamp sat exp sqrt fract smoothstep") &&
            closing(tokens_, base.first + 1) == base.last;
        if (base.constant || is_never_negative || exponent < 2 || exponent != std::round(exponent)) return;
        note(call.name, fmt::format("pow is undefined where {} is under 0, and gives NaN on some GPUs. Multiply it by "
                                    "itself, or write pow(abs(...), {}).",
                                    text(base), text(call.arguments[1])));
    }

    const std::vector<Token>& tokens_;
    const Reading reading_;
    std::size_t own_from_;
    std::vector<Rejection> found_;
};

}  // namespace

std::optional<Rejection> first_mistake(const Preprocessed& shader, std::size_t own_from) {
    const std::vector<Rejection> found = Review(shader, own_from).mistakes();
    if (found.empty()) return std::nullopt;
    return *std::ranges::min_element(found, {}, &Rejection::line);
}

std::vector<Rejection> doubts_about(const Preprocessed& shader, std::size_t own_from) {
    return Review(shader, own_from).doubts();
}

}  // namespace doflab::glsl
