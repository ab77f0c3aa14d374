#pragma once

#include <string_view>

#include "image/image_file.hpp"

namespace doflab {

/// Turns the RGB of an 8- or 16-bit file, whose bytes are given, from the colour space that it names into sRGB. As
/// PNG's specification orders them, the first of cICP, an ICC profile, sRGB, and gAMA with cHRM counts. PQ and HLG
/// become linear floats, where 1 is 203 nits. All else stays encoded, and colours that sRGB lacks are clipped.
void follow_color_tags(ImageFile& file, std::string_view bytes, std::string_view name);

}  // namespace doflab
