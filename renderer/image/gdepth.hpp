#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace doflab {

/// Google's GDepth: a depth picture in a JPEG's XMP. Its black is nearest.
struct GDepth {
    std::string depth_file;  // a PNG's or a JPEG's bytes
    std::string sharp_file;  // the photograph before the phone blurred it, if that was kept
    double near_m = 0;
    double far_m = 0;
    bool inverse = false;     // values are even in 1/z
    bool along_rays = false;  // distances from the lens, not along its axis
};

/// Nothing if the file has no such depth. Throws if it has, and that is damaged.
std::optional<GDepth> find_gdepth(std::string_view jpeg, std::string_view name);

}  // namespace doflab
