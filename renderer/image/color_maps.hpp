#pragma once

#include <string>
#include <string_view>

#include "image/image.hpp"

// The colour maps that depth is usually painted with. Pictures here are RGB as displayed, from 0 to 1.
namespace doflab {

/// inferno, magma, plasma, viridis, turbo, jet or spectral; "" if none of them has the picture's colours.
std::string find_color_map(const Image& picture);

/// Where each pixel lies along that map: 0 at its low end, and 1 at its high end. For spectral, red is 1.
/// A name such as jet_reversed exchanges the two.
Image read_through_color_map(const Image& picture, std::string_view name);

}  // namespace doflab
