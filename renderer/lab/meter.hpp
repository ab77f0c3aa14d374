#pragma once

#include "image/image.hpp"

namespace doflab {

/// The exposure, in thirds of a stop, that suits a linear RGB picture. It is 0 for one that is lit well enough.
double metered_stops(const Image& light);

}  // namespace doflab
