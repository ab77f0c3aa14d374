#pragma once

#include "pipeline/lab.hpp"

namespace doflab {

/// Saves the document's layout at the lab's size, labelled and zoomed as the editor shows it; or, with `one_pane`,
/// the selected pane's whole frame with no labels. The document must have all its panes.
Task save_screenshot(Lab& lab, Document document, bool one_pane, Path file);

/// The same of every frame of the document's move, with all its panes. See open_film for the path.
Task save_film(const Catalog& catalog, std::shared_ptr<const Input> input, Document document, Path path,
               std::shared_ptr<LightJobs> light_jobs = nullptr, bool overwrite = false);

}  // namespace doflab
