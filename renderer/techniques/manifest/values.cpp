#include "techniques/manifest/values.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/names.hpp"

namespace doflab::manifest {

bool is_identifier(std::string_view name) {
    return !name.empty() && name[0] >= 'a' && name[0] <= 'z' && name.find("__") == std::string_view::npos &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string_view::npos;
}

std::string identifier(const TomlNode& node, std::string_view name) {
    if (!is_identifier(name))
        node.reject(fmt::format("\"{}\" must start with a letter and hold only a-z, 0-9 and single _", name));
    return std::string(name);
}

Expression expression(const TomlNode& node) {
    return {value_text(node.as_value()), node.place};
}

std::optional<Expression> optional_expression(const TomlNode& table, std::string_view key) {
    const TomlNode* node = table.find(key);
    return node != nullptr ? std::optional(expression(*node)) : std::nullopt;
}

std::size_t index_among(const TomlNode& table, const char* key, const char* otherwise,
                        const std::vector<std::string>& choices) {
    const std::string text = lower_case(table.text(key, otherwise));
    const auto found = std::ranges::find(choices, text);
    if (found == choices.end()) table.at(key).reject(fmt::format("{} must be one of {}", key, join(choices, ", ")));
    return found - choices.begin();
}

}  // namespace doflab::manifest
