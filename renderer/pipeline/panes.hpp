#pragma once

#include <string>
#include <vector>

#include "techniques/catalog.hpp"

// Which of a document's panes are shown, and what they are called.
namespace doflab {

/// The index of the pane that `view.pane` selects.
std::size_t selected_pane(const Settings& settings);

/// The indices of the panes that `view.layout` shows. In the error layout the second, if any, is what the first is
/// compared with.
std::vector<std::size_t> visible_panes(const Settings& settings);

/// A pane's caption; or else the title of its technique or picture, with its buffer if that is not the result.
std::string pane_title(const Catalog& catalog, const Pane& pane);

/// What tells a pane from the document's others, as "85 mm, f/2, kernel large". Of many parameters, it names only those
/// that differ among panes with the same technique. A pane with a caption has none.
std::string pane_detail(const Catalog& catalog, const Pane& pane, const Document& document = {});

/// For each label " (1)", " (2)" and so on if it is there more than once, and otherwise "".
std::vector<std::string> repeat_marks(const std::vector<std::string>& labels);

/// The visible panes themselves; in the error layout, the two that are compared. `settings` has every gap filled.
std::vector<Pane> shown_panes(const Catalog& catalog, const Document& document, const Settings& settings);

/// With an input and max_panes panes, which alone hold techniques' parameters. Throws if it names an unknown technique.
Document completed(Document document, const Catalog& catalog);

/// The pane that a control of that technique's acts on: the selected one if it has the technique, or else the first
/// that has.
Pane* pane_with(Document& document, std::string_view technique);

}  // namespace doflab
