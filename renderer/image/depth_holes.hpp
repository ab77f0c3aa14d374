#pragma once

#include "image/image.hpp"

namespace doflab {

/// Fills each depth of 0 from the rim of its hole inwards, with the depth of the neighbour that is most like it in
/// colour. Returns how many it filled. The pictures have one size.
std::size_t fill_depth_holes(Image& depth, const Image& color);

}  // namespace doflab
