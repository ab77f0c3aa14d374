#pragma once

#include "image/image_file.hpp"

namespace doflab {

/// Turns an 8- or 16-bit file's RGB from its ICC profile into sRGB, still encoded. Colours that sRGB lacks are
/// clipped. Returns false, and changes nothing, if the profile is damaged or is for neither RGB nor grey.
bool convert_to_srgb(ImageFile& file);

}  // namespace doflab
