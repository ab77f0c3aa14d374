#pragma once

#include "optics/lens.hpp"
#include "settings/document.hpp"
#include "techniques/catalog.hpp"

namespace doflab {

/// Where a pane's picture does not follow its lens: "ignores the mask and tilt", or "wide open at f/4".
std::vector<std::string> lens_notes(const Catalog& catalog, const Lens& lens, const Pane& pane);

bool draws_through_glass(const Catalog& catalog, const Pane& pane);

}  // namespace doflab
