#pragma once

#include "pipeline/lab.hpp"

namespace doflab {

/// Saves the document's layout at the lab's size, labelled and zoomed as the editor shows it; or, with `one_pane`,
/// the selected pane's whole frame with no labels. The document must have all its panes.
Task save_screenshot(Lab& lab, Document document, bool one_pane, Path file);

}  // namespace doflab
