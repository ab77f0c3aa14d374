#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace doflab {

/// ASCII letters only; other bytes pass unchanged.
std::string lower_case(std::string_view text);
/// With a capital first and a full stop last.
std::string as_sentence(std::string text);
/// As a value in a web address.
std::string percent_encoded(std::string_view text);
/// With every `from` turned into `to`.
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string_view trimmed(std::string_view text);
/// The trimmed parts between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// The candidate that takes the fewest edits to reach from `name`; "" if there are none.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace doflab
