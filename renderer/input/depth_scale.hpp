#pragma once

#include <optional>
#include <string>

#include "image/phone_depth.hpp"
#include "image/read.hpp"
#include "settings/value.hpp"

namespace doflab {

/// Turns a depth file's values into metres, as the `input` settings say, or the phone that made it. The sky becomes
/// infinite, and a sensor's holes 0. Throws AmbiguousDepth where the values could mean something else.
void convert_to_metres(ImageFile& depth, const std::string& name, const Settings& source,
                       const std::optional<PhoneDepth>& phone);

/// Turns distances from the camera into z. `tan_half_fov` is that of the picture's height.
void project_onto_axis(Image& distances, double tan_half_fov);

}  // namespace doflab
