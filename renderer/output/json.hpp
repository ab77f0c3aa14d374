#pragma once

#include <nlohmann/json.hpp>

#include "scoring/comparison.hpp"

namespace doflab {

using Json = nlohmann::ordered_json;

/// Indented, with any bytes that are not UTF-8 replaced. Numbers that are not finite become null.
std::string json_text(const Json& json);

/// A number of a row, for a table; "" if the row lacks it, or it is not finite.
std::string figure_in(const Json& row, const char* name, int decimals);

Json json_of(const Value& value);
Json json_of(const Settings& settings);
Json json_of(const Scores& scores);
Json json_of(const Comparison& comparison);

}  // namespace doflab
