#pragma once

#include <string>
#include <vector>

#include "image/image.hpp"

namespace doflab {

/// A picture, with what its file says about it.
struct ImageFile {
    Image values;
    int white = 0;                 // the stored number that `values` has as 1: 255 or 65535 as a rule, and 0 for floats
    bool whole_numbers = false;    // of a type that has no white, such as int32
    std::string layer;             // the array that was read, of several
    int orientation = 1;           // EXIF's; see upright()
    Image alpha;                   // empty if it is 1 everywhere
    bool alpha_is_opacity = true;  // a TIFF's extra channel may hold anything, such as depth or a selection
    bool premultiplied = false;
    std::string profile;  // ICC's bytes
    std::vector<std::string> warnings;

    bool is_integer() const { return white > 0; }
};

}  // namespace doflab
