#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/files.hpp"
#include "image/image.hpp"

namespace doflab {

// Formats are told by content, not by extension. Sizes are checked against limits.hpp before memory is taken.

/// Thrown for an image past limits::image_side_px.
class ImageTooLarge : public Error {
public:
    using Error::Error;
};

/// RGBA from PNG, JPEG, WebP, BMP, TGA or GIF bytes. `name` is for messages.
Image8 decode_image8(std::string_view bytes, std::string_view name);

/// A picture as it is stored.
struct ImageFile {
    Image values;
    bool integer = false;  // an 8- or 16-bit file
    int orientation = 1;   // EXIF's; see upright()
};

/// Linear RGB from those, or from PGM, PPM, HDR, EXR or PFM. 8- and 16-bit files are decoded from sRGB.
ImageFile decode_color(std::string_view bytes, std::string_view name);
Image read_color(const Path& path);

/// Upright RGB as displayed, 0..1: 8- and 16-bit files as they are, float files clamped and sRGB-encoded.
Image read_displayed(const Path& path);

struct DepthFile : ImageFile {
    bool colored = false;  // its channels differ, as in a depth picture that was painted with a colour map
};

/// One channel: an EXR's Z or depth layer if it has one, else the file's first. Integers are read as 0..1.
DepthFile decode_depth(std::string_view bytes, std::string_view name);
DepthFile read_depth(const Path& path);

/// Whether the file holds depth beside its colour, as Blender's multi-layer EXRs and some phones' JPEGs do.
bool has_depth_layer(const Path& path);

/// Of the files that decode_color reads, in lower case with the dot, and of those that it refuses by name.
const std::vector<std::string>& picture_extensions();
bool is_picture(const Path& path);

/// The text that encode_png stored, if this PNG has it.
std::optional<std::string> read_png_settings(const Path& path);

}  // namespace doflab
