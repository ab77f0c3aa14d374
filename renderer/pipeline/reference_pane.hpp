#pragma once

#include "settings/document.hpp"
#include "techniques/catalog.hpp"

// Which pane another is held against.
namespace doflab {

/// The technique that scores are against.
inline constexpr const char* reference_id = "reference";

/// The reference, with whatever in the pane's chain is part of the scene, such as fog.
Pane reference_for(const Catalog& catalog, const Pane& pane);
bool is_reference(const Catalog& catalog, const Pane& pane);
/// The real lens is what scores are against, and glass has another view.
bool can_be_scored(const Catalog& catalog, const Pane& pane);

/// The pane of the settings' reference.picture, if they have one; otherwise reference_for.
Pane scored_against(const Catalog& catalog, const Settings& settings, const Pane& pane);
bool is_reference_picture(const Settings& settings, const Pane& pane);

}  // namespace doflab
