#pragma once

#include "base/outputs.hpp"
#include "pipeline/lab.hpp"

namespace doflab {

/// Writes color.exr, depth.exr, reference.png if the lab has a reference, and frame.toml, which opens them with the
/// lab's camera, lens and display. `settings` are those that the lab was given. It finishes the folder.
Task write_frame(Lab& lab, Settings settings, OutputFolder& folder);

}  // namespace doflab
