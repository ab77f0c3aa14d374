#pragma once

#include "optics/camera.hpp"

// What shaders need to know of a lens's character; shaders/common/lens.glsl reads these.
namespace doflab {

/// The light that the turned aperture passes, before any squeeze; and in green, its whole area.
Image aperture_picture(const Lens& lens);

/// A grid over the frame. Red is the share of the aperture that the barrel leaves open there. Green is how much more
/// than usual a `part` of the aperture then counts; it is as part_shares gives it, and has that `weight`.
Image barrel_picture(const Lens& lens, const Camera& camera, const Image& part = {1, 1, 1, 1}, double weight = 1);

}  // namespace doflab
