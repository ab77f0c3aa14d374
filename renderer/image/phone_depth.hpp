#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace doflab {

/// The depth picture in a phone's JPEG. Its black is nearest. Google's GDepth keeps it in the XMP, and Dynamic Depth
/// after the end of the photograph.
struct PhoneDepth {
    std::string depth_file;  // a PNG's or a JPEG's bytes
    std::string sharp_file;  // the photograph before the phone blurred it, if that was kept
    double near_m = 0;
    double far_m = 0;
    bool inverse = false;     // values are even in 1/z
    bool along_rays = false;  // distances from the lens, not along its axis
    double focal_length = 0;  // over the picture's longer side; 0 if the file does not say
    bool in_metres = true;    // otherwise the phone did not measure its range
};

/// Nothing if the file has no such depth. Throws if it has, and that is damaged.
std::optional<PhoneDepth> find_phone_depth(std::string_view jpeg, std::string_view name);

}  // namespace doflab
