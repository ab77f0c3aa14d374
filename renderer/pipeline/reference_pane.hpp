#pragma once

#include "settings/document.hpp"
#include "techniques/catalog.hpp"

// Which pane another is held against.
namespace doflab {

/// What a report calls the picture that scores are against.
inline constexpr const char* reference_id = "reference";

/// The pane's stack with each technique's truth in its place. One whose effect has no truth, such as fog, stays.
Pane reference_for(const Catalog& catalog, const Pane& pane);
/// Whether any of its techniques has one.
bool has_truth(const Catalog& catalog, const Pane& pane);
bool is_reference(const Catalog& catalog, const Pane& pane);
/// A truth is what scores are against, and glass has another view.
bool can_be_scored(const Catalog& catalog, const Pane& pane);

/// The pane of the settings' reference.picture, if they have one; otherwise reference_for.
Pane scored_against(const Catalog& catalog, const Settings& settings, const Pane& pane);
bool is_reference_picture(const Settings& settings, const Pane& pane);

}  // namespace doflab
