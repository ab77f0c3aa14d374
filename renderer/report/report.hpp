#pragma once

#include "lab/comparison.hpp"

namespace doflab {

/// Writes into `folder`: <id>.png and <id>.flip.png for each entry, reference.png, sheet.png, scores.csv, scores.json,
/// settings.toml and a self-contained index.html.
Task write_report(const Comparison& comparison, Path folder);

/// Text as one CSV cell that no spreadsheet takes for a formula.
std::string csv_cell(std::string_view text);

}  // namespace doflab
