#include "settings/quantity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "base/names.hpp"
#include "base/text_scan.hpp"

namespace doflab {
namespace {

constexpr std::string_view digits = "0123456789";

/// Names that mean `times` / `over` of the base unit. Dividing keeps 35 cm at exactly 0.35 m.
struct Unit {
    std::string_view base;
    std::string_view names;
    double times = 1;
    double over = 1;
};

constexpr std::array<Unit, 14> units{{
    {"m", "m metre metres meter meters"},
    {"m", "cm", 1, 100},
    {"m", "mm", 1, 1000},
    {"m", "km", 1000},
    {"m", "ft foot feet '", 3048, 10000},
    {"m", "in inch inches \" ''", 254, 10000},
    {"m", "yd yard yards", 9144, 10000},
    {"°", "° º deg degree degrees"},
    {"°", "rad", 180, std::numbers::pi},
    {"×", "× x"},
    {"stops", "stops stop ev"},
    {"px", "px pixel pixels"},
    {"s", "s sec seconds"},
    {"s", "ms", 1, 1000},
}};

const Unit* find_unit(std::string_view name) {
    for (const Unit& unit : units) {
        for (std::string_view names = unit.names; !names.empty();) {
            if (take_word(names) == name) return &unit;
        }
    }
    return nullptr;
}

std::optional<double> converted(double number, std::string_view from, std::string_view to) {
    if (from.empty() || from == lower_case(to)) return number;
    const Unit* given = find_unit(from);
    const Unit* wanted = find_unit(to);
    if (given == nullptr || wanted == nullptr || given->base != wanted->base) return std::nullopt;
    return number * (given->times * wanted->over) / (given->over * wanted->times);
}

struct Term {
    std::optional<double> number;
    std::string_view unit;
};

/// Removes a number and the unit after it from `text`.
Term take_term(std::string_view& text) {
    double number = 0;
    const auto [end, error] = read_number(text, number);
    if (error != std::errc() || !std::isfinite(number)) return {};
    text.remove_prefix(end - text.data());
    const std::string_view unit = text.substr(0, text.find_first_of(digits));
    text.remove_prefix(unit.size());
    return {number, trimmed(unit)};
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
    const std::optional<double> number = to_number<double>(trimmed(text));
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::string as_typed(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 13> plain{{{"\u00A0", " "},
                                                                                   {"\u2007", " "},
                                                                                   {"\u2009", " "},
                                                                                   {"\u202F", " "},
                                                                                   {"\u3000", " "},
                                                                                   {"\u200B", ""},
                                                                                   {"−", "-"},
                                                                                   {"–", "-"},
                                                                                   {"′", "'"},
                                                                                   {"’", "'"},
                                                                                   {"″", "\""},
                                                                                   {"”", "\""},
                                                                                   {"ƒ", "f"}}};
    std::string typed;
    while (!text.empty()) {
        const auto found = std::ranges::find_if(plain, [&](const auto& pair) { return text.starts_with(pair.first); });
        typed += found != plain.end() ? found->second : text.substr(0, 1);
        text.remove_prefix(found != plain.end() ? found->first.size() : 1);
    }
    return typed;
}

bool has_ambiguous_comma(std::string_view text) {
    const std::size_t first = text.find_first_of(digits);
    const std::size_t comma = text.find_first_not_of(digits, first);
    if (comma == std::string_view::npos || text[comma] != ',' || comma - first > 3 || text[first] == '0') return false;
    return std::min(text.find_first_not_of(digits, comma + 1), text.size()) == comma + 4;
}

std::optional<double> parse_quantity(std::string_view text, std::string_view unit) {
    std::string plain = lower_case(trimmed(as_typed(text)));
    if (has_ambiguous_comma(plain) || plain.ends_with(',') || plain.starts_with(',')) return std::nullopt;
    std::ranges::replace(plain, ',', '.');
    std::string_view rest = plain;
    if (rest.starts_with('+')) rest.remove_prefix(1);
    if (rest == "inf" || rest == "infinity" || rest == "∞") return std::numeric_limits<double>::infinity();
    if (unit == "f/") {
        for (const std::string_view prefix : {"f", "/", "1:"}) {
            if (rest.starts_with(prefix)) rest = trimmed(rest.substr(prefix.size()));
        }
        return parse_number(rest);
    }
    const Term term = take_term(rest);
    const std::optional<double> value = term.number ? converted(*term.number, term.unit, unit) : std::nullopt;
    if (!value || rest.empty()) return value;

    // Only feet may be followed by more: their inches.
    const Term inches = take_term(rest);
    if (find_unit(term.unit) != find_unit("ft") || !inches.number || !rest.empty()) return std::nullopt;
    if (!inches.unit.empty() && find_unit(inches.unit) != find_unit("in")) return std::nullopt;
    return *value + std::copysign(converted(*inches.number, "in", unit).value_or(0), *value);
}

std::vector<std::string> split_numbers(std::string_view text) {
    return split(text, text.find(';') != std::string_view::npos ? ';' : ',');
}

bool is_length(std::string_view unit) {
    const Unit* found = find_unit(unit);
    return found != nullptr && found->base == "m";
}

}  // namespace doflab
