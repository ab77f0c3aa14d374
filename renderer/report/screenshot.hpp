#pragma once

#include <string>
#include <vector>

#include "lab/lab.hpp"

namespace doflab {

/// The index of the pane that `view.pane` selects.
std::size_t selected_pane(const Settings& settings);

/// The indices of the panes that `view.layout` shows. In the error layout the second, if any, is what the first is
/// compared with.
std::vector<std::size_t> visible_panes(const Settings& settings);

/// A pane's title, with its buffer if that is not the result.
std::string pane_title(const Catalog& catalog, const Pane& pane);

/// A pane's own settings, as "kernel large, tone_down true". Of many, it names only those that tell the pane from
/// others of the document with the same technique.
std::string pane_detail(const Pane& pane, const Document& document = {});

/// Saves the document's layout at the lab's size, labelled and zoomed as the editor shows it; or, with `one_pane`,
/// the selected pane's whole frame with no labels. The document must have all its panes.
Task save_screenshot(Lab& lab, Document document, bool one_pane, Path file);

}  // namespace doflab
