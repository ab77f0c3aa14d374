#pragma once

#include "image/image.hpp"

namespace doflab {

/// The exposure, in thirds of a stop, that suits a linear RGB picture. It is 0 for one that is lit well enough.
double metered_stops(const Image& light);

/// Whether most of it is so dark that no exposure would give a clean picture.
bool is_pitch_dark(const Image& light);

}  // namespace doflab
