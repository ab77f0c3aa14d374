#pragma once

#include <string>
#include <vector>

#include "base/progress.hpp"
#include "image/image.hpp"
#include "settings/value.hpp"

namespace doflab {

/// A colour image and its depth in metres, of one size. Depth is infinite where nothing was seen.
struct Picture {
    Image color;
    Image depth;
    bool displayed = false;   // it came as sRGB, so it has been through a tone map already
    bool has_depth = true;    // otherwise `depth` is flat: the picture is only there to be compared with others
    bool along_rays = false;  // `depth` is the distance from the camera, and becomes z only with a focal length
    float nearest_m = 1;
    float median_m = 1;
    float farthest_m = 1;

    /// z, through a lens that sees the picture's height with this tangent of half its field of view.
    Image z_for(double tan_half_fov) const;
};

/// Reads what the `input` settings name.
Picture read_picture(const Settings& source, Progress& progress, std::vector<std::string>& warnings);

/// Brightens what is white or nearly so by up to `stops`, in place of the light that the file had to clip.
void raise_highlights(Image& color, double stops);

}  // namespace doflab
