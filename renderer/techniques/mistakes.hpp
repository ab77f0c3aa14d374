#pragma once

#include <string>
#include <vector>

#include "techniques/runner.hpp"

// What a technique's author should hear of, although it runs. Each message starts with a file and a line.
namespace doflab {

/// Formulas that are not finite, or that pass a limit and are cut down to it.
std::vector<std::string> limit_warnings(const Technique& technique, const Scope& scope);

/// If the buffer has pixels that are NaN or infinite: how many, and the run's first pass that made such. Otherwise "".
std::string non_finite_warning(const RunResult& run, const NamedBuffer& buffer);

}  // namespace doflab
