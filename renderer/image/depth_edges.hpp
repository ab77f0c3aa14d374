#pragma once

#include "image/image.hpp"

// How the edges in a depth picture lie against those in its colour. Depth is in metres, and infinite for the sky.
namespace doflab {

/// Whether depth passes from one surface to the next through values that are on neither.
bool has_soft_edges(const Image& depth);

/// The depth at the colour's size, with each edge a single step that follows the colour. It must have no holes.
/// A ramp from a near surface to a far one would cross the plane of focus, and leave a sharp outline there.
Image snapped_to_color(const Image& depth, const Image& color);

/// Whether its edges would meet the colour's far better if it were turned over.
bool looks_upside_down(const Image& depth, const Image& color);

}  // namespace doflab
