#pragma once

#include <vector>

#include "techniques/chain.hpp"
#include "view/view.hpp"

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
Spread lens_spread(const CameraSetup& setup, double z_m, int side, glm::vec2 uv = glm::vec2(0.5));

/// A side with room for a blur of that radius; or for what the lens and any technique make of that point.
int spread_side(double radius_px);
int spread_side(const CameraSetup& setup, double z_m, glm::vec2 uv);
/// Where a plot of blur against depth is measured.
std::vector<double> plot_depths(double focus_m);
/// The real lens's even disc is mid grey, so what is brighter or darker than it shows.
Image8 spread_picture(const Spread& spread, const Spread& lens);

}  // namespace doflab
