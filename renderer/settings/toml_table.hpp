#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "settings/value.hpp"

namespace doflab {

/// One value of a TOML file, with its place, so that every complaint can name file and line.
/// Keys are in lower case and keep the file's order.
struct TomlNode {
    enum class Kind { value, array, table };
    Kind kind = Kind::table;
    std::string key;
    std::string place;  // "file:line"
    Value value;
    std::vector<TomlNode> children;

    /// Throws an Error at this place.
    [[noreturn]] void reject(std::string_view why) const;
    void allow_only(const std::vector<std::string>& keys) const;

    const TomlNode* find(std::string_view child) const;
    const TomlNode& at(std::string_view child) const;
    /// The members of a child that is a table or an array; none if it is missing.
    const std::vector<TomlNode>& list(std::string_view child, Kind wanted) const;

    /// A single value, or an array of three numbers.
    Value as_value() const;
    const std::string& as_text() const;
    double as_number() const;

    std::string text(std::string_view child, std::string_view otherwise = {}) const;
    bool flag(std::string_view child, bool otherwise = false) const;
    std::vector<std::string> texts(std::string_view child) const;
};

/// Parses decoded text, and refuses a `format` later than this version reads.
TomlNode parse_toml(std::string_view text, const Path& file);
TomlNode read_toml(const Path& file);

/// As it stands on the right of a TOML "=".
std::string toml_text(const Value& value);

inline constexpr int file_format = 4;

}  // namespace doflab
