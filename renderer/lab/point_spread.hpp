#pragma once

#include <vector>

#include "lab/chain.hpp"

namespace doflab {

/// What becomes of one point of light, 2×2 pixels on a black wall at its depth.
struct Spread {
    Image picture;         // linear RGB round the point, which has a total of 1 in each channel before it is blurred
    double radius_px = 0;  // of the even disc that has the same mean square distance from the point
    double energy = 0;     // the share of the light that is left
};

/// Measured by running the pane's techniques on a made-up frame of the view's size. Pictures are `side` pixels square
/// (an even number), or as much of that as the frame has room for. A lone point is as near `uv` as that allows.
std::vector<Spread> measure_spreads(const Catalog& catalog, const View& view, const Pane& pane,
                                    const std::vector<double>& depths_m, int side, glm::vec2 uv = glm::vec2(0.5));

/// The same of the real lens.
Spread lens_spread(const Shot& shot, double z_m, int side, glm::vec2 uv = glm::vec2(0.5));

}  // namespace doflab
