#pragma once

#include <fmt/format.h>

#include <string>

#include "base/text_scan.hpp"

namespace doflab {

/// Rounded to that many significant digits, for people to read: 100 and 1200, where "{:.2g}" gives 1e+02 and 1.2e+03.
inline std::string in_digits(double value, int significant) {
    return fmt::format("{:.10g}", to_number<double>(fmt::format("{:.{}g}", value, significant)).value_or(value));
}

}  // namespace doflab
