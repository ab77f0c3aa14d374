#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace doflab {

/// A finite number in C's notation, with nothing after it.
std::optional<double> parse_number(std::string_view text);

/// Text with the spaces, minus signs and primes that pasting brings turned into a keyboard's.
std::string as_typed(std::string_view text);

/// A number as people write it, converted to `unit`: "50cm", "5' 6\"", "2,8", "inf", and "f/2.8" for the unit "f/".
/// Nothing if it is no number, if its unit does not suit, or if has_ambiguous_comma.
std::optional<double> parse_quantity(std::string_view text, std::string_view unit);

/// Whether it holds a number like 1,500, which is fifteen hundred to some and one and a half to others.
bool has_ambiguous_comma(std::string_view text);

/// The numbers of a list. Semicolons part them if there are any, which leaves the comma for decimals.
std::vector<std::string> split_numbers(std::string_view text);

bool is_length(std::string_view unit);

}  // namespace doflab
