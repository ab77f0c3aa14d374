#pragma once

#include <optional>
#include <string>
#include <vector>

#include "settings/keys.hpp"
#include "settings/quantity.hpp"

namespace doflab {

enum class ValueType { flag, number, integer, choice, vector, color, path, text };

struct Interval {
    double low = -1e9;
    double high = 1e9;
};

/// All that is known about one setting. Sliders, `--set`, `list` and the reference pages derive from it.
struct Declaration {
    std::string key;
    std::string label;
    ValueType type = ValueType::number;
    std::optional<Value> fallback;  // none: unset has a meaning, or the input supplies the value
    Interval range{0, 1};           // the slider's
    Interval limits;                // a typed value's
    bool logarithmic = false;
    std::string unit;
    std::vector<std::string> choices;
    std::string help;

    /// The value in its canonical form, or a UsageError that names the key.
    Value check(const Value& value) const;
    /// The same for text as people type it.
    Value parse(std::string_view text) const;
    /// "a number from 0.5 to 64"
    std::string accepted() const;
    /// Whether it takes any text, as it was typed.
    bool is_free_text() const { return type == ValueType::path || type == ValueType::text; }
    bool is_numeric() const { return type == ValueType::number || type == ValueType::integer; }
};

/// What "inf" stands for, in metres.
inline constexpr double infinite_distance = 1e9;

class Schema {
public:
    void add(Declaration declaration) { declarations_.push_back(std::move(declaration)); }
    /// For a technique that does not load: what `at` says of its parameters.
    void add_broken(const std::string& group, const std::string& why) { broken_groups_[group] = why; }
    const std::vector<Declaration>& declarations() const { return declarations_; }
    const Declaration* find(std::string_view key) const;
    /// Throws a UsageError that offers the nearest key.
    const Declaration& at(std::string_view key) const;
    Settings fallbacks() const;

private:
    std::vector<Declaration> declarations_;
    std::map<std::string, std::string> broken_groups_;
};

/// The settings that belong to no technique.
const Schema& core_schema();

}  // namespace doflab
