#pragma once

#include "base/outputs.hpp"
#include "scoring/comparison.hpp"

namespace doflab {

/// Throws now if a report of these panes would replace a file of the user's.
void claim_report(const Lab& lab, const std::vector<Pane>& panes, bool has_figure, const OutputFolder& folder);

/// Writes into `folder`: <id>.png and <id>.flip.png for each pane, reference.png, sheet.png, any figure.png,
/// scores.csv, scores.json, settings.toml and a self-contained index.html. It finishes the folder, where an earlier
/// report's pictures go.
Task write_report(const Comparison& comparison, OutputFolder& folder);

}  // namespace doflab
