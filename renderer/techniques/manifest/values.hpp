#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "settings/toml_table.hpp"
#include "techniques/expression.hpp"

namespace doflab::manifest {

/// Whether `name` can be used in settings, formulas and GLSL alike.
bool is_identifier(std::string_view name);

/// `name`, or an error at `node` if it is no identifier.
std::string identifier(const TomlNode& node, std::string_view name);

Expression expression(const TomlNode& node);
std::optional<Expression> optional_expression(const TomlNode& table, std::string_view key);

/// Which of `choices` the text at `key` is, in any letter case.
std::size_t index_among(const TomlNode& table, const char* key, const char* otherwise,
                        const std::vector<std::string>& choices);

}  // namespace doflab::manifest
