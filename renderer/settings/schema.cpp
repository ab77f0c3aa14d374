#include "settings/schema.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/names.hpp"
#include "settings/move_keys.hpp"

namespace doflab {
namespace {

/// Engines call the f-number "aperture".
std::string_view typed_unit(const Declaration& declaration) {
    const std::string name = name_of(declaration.key);
    return declaration.unit.empty() && (name == "fstop" || name == "aperture") ? "f/"
                                                                               : std::string_view(declaration.unit);
}

}  // namespace

std::string Declaration::accepted() const {
    const bool unbounded = limits.low <= Interval{}.low;
    const std::string span = unbounded ? "" : fmt::format(" from {:g} to {:g}", limits.low, limits.high);
    switch (type) {
        case ValueType::flag:
            return "true or false";
        case ValueType::number:
            return "a number" + span + (is_length(unit) ? " " + unit : "");
        case ValueType::integer:
            return "a whole number" + span;
        case ValueType::choice:
            return "one of " + join(choices, ", ");
        case ValueType::vector:
        case ValueType::color:
            return "three numbers" + span + ", such as 1,0.5,0";
        case ValueType::text:
            return "any text";
        case ValueType::path:
            break;
    }
    return "a file's name";
}

Value Declaration::check(const Value& value) const {
    const auto within = [&](double number) { return number >= limits.low && number <= limits.high; };
    const auto* number = std::get_if<double>(&value);
    const auto* vector = std::get_if<glm::dvec3>(&value);
    const auto* text = std::get_if<std::string>(&value);
    std::string hint;
    if (type == ValueType::flag && std::holds_alternative<bool>(value)) return value;
    if (is_free_text() && text != nullptr) return value;
    if (type == ValueType::text && number != nullptr) return fmt::format("{}", *number);
    if (type == ValueType::number && number != nullptr && std::isinf(*number) && *number > 0 && unit == "m")
        return std::min(limits.high, infinite_distance);
    if (is_numeric() && number != nullptr && within(*number)) {
        if (type == ValueType::number || *number == std::floor(*number)) return value;
    }
    if ((type == ValueType::vector || type == ValueType::color) && vector != nullptr) {
        if (within(vector->x) && within(vector->y) && within(vector->z)) return value;
    }
    if (type == ValueType::choice && text != nullptr) {
        const std::string choice = lower_case(trimmed(*text));
        if (std::ranges::count(choices, choice) > 0) return choice;
        hint = fmt::format(". Did you mean {}?", nearest_name(choice, choices));
    }
    if (is_numeric() && text != nullptr && has_ambiguous_comma(*text))
        hint = ". That comma could mark thousands or decimals: leave it out, or write a point";
    const std::string shown = text != nullptr ? fmt::format("\"{:.80}\"", *text) : value_text(value);
    fail<UsageError>("{} cannot be {}: it takes {}{}", key, shown, accepted(), hint);
}

Value Declaration::parse(std::string_view text) const {
    if (is_free_text()) return std::string(text);
    const std::string typed = as_typed(text);
    if (type == ValueType::flag) {
        const std::string word = lower_case(trimmed(typed));
        if (word == "true" || word == "on" || word == "1") return true;
        if (word == "false" || word == "off" || word == "0") return false;
    } else if (is_numeric()) {
        if (const auto number = parse_quantity(typed, typed_unit(*this))) return check(*number);
    } else if (type == ValueType::vector || type == ValueType::color) {
        if (const auto parts = split_numbers(typed); parts.size() == 3) {
            const auto x = parse_quantity(parts[0], unit);
            const auto y = parse_quantity(parts[1], unit);
            const auto z = parse_quantity(parts[2], unit);
            if (x && y && z) return check(glm::dvec3(*x, *y, *z));
        }
    }
    return check(typed);
}

const Declaration* Schema::find(std::string_view key) const {
    const auto found = std::ranges::find(declarations_, lower_case(key), &Declaration::key);
    return found == declarations_.end() ? find_in_move_keys(lower_case(key)) : &*found;
}

const Declaration& Schema::at(std::string_view key) const {
    if (const Declaration* found = find(key)) return *found;
    if (const auto broken = broken_groups_.find(lower_case(key.substr(0, key.find('.'))));
        broken != broken_groups_.end())
        fail<UsageError>("{:.80} cannot be set until {} is mended. {}", key, broken->first, broken->second);
    if (lower_case(key).starts_with("keys."))
        fail<UsageError>("there is no setting {:.80}. A move's keys count from 1 to {}, and each may hold time, {}",
                         key, max_move_keys,
                         join(std::vector<std::string>(blendable_settings.begin(), blendable_settings.end()), ", "));
    std::vector<std::string> keys;
    keys.reserve(declarations_.size());
    for (const Declaration& declaration : declarations_) keys.push_back(declaration.key);
    fail<UsageError>("there is no setting {:.80}. Did you mean {}?", key, nearest_name(key, keys));
}

Settings Schema::fallbacks() const {
    Settings settings;
    for (const Declaration& declaration : declarations_) {
        if (declaration.fallback) settings[declaration.key] = *declaration.fallback;
    }
    return settings;
}

}  // namespace doflab
