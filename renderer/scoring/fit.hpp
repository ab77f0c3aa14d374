#pragma once

#include "pipeline/lab.hpp"

namespace doflab {

/// The parameters of a pane's techniques that their manifests mark as fittable.
std::vector<Declaration> fittable_parameters(const Catalog& catalog, const Pane& pane);

/// Tunes those parameters towards the reference, and sets them in `pane` at the end. It raises PSNR, and keeps only
/// what leaves neither PSNR nor FLIP worse than at the start. Cancelled, it changes nothing.
Task fit_to_reference(Lab& lab, Pane& pane);

}  // namespace doflab
