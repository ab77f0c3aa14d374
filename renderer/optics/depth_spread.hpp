#pragma once

#include "optics/camera.hpp"

namespace doflab {

/// How much the lens blurs what a frame shows, in multiples of its blur at infinity. All are means, so they change
/// smoothly as the view moves. The defaults are those of a frame that shows only the far distance.
struct DepthSpread {
    double typical = 1;     // of the detail behind the focus, unless nearly all is in front
    double near_share = 0;  // of the blurred detail
    double variety = 0;     // 0 if all is at one depth, and 1 for most scenes
    double widest = 1;      // about the greatest, and at least 1
};

DepthSpread depth_spread(const CameraSetup& setup);

}  // namespace doflab
