#pragma once

#include "view/view.hpp"

namespace doflab {

/// Reads the mask and the design that the settings name, unless their files are as they were.
Lens lens_of(const Settings& settings);

std::vector<std::string> bundled_designs();

/// Those of a pane's settings that give it a lens of its own.
Settings own_lens(const Pane& pane);
/// The view with the pane's settings, and through the pane's lens. A focal length of its own changes the camera too.
View pane_view(const View& view, const Pane& pane);

}  // namespace doflab
