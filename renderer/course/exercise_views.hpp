#pragma once

#include <string>
#include <vector>

#include "input/fault_views.hpp"

// The pictures that answers run on. None is drawn by the driver, so each is the same on every machine.
namespace doflab {

/// "scene", "noise", "tall_noise", and the names of fault_views().
std::vector<std::string> exercise_view_names();
PaintedView exercise_view(const std::string& name, double blur_px);

/// The view named scene, through the real lens.
const Image& real_lens_picture();

}  // namespace doflab
