#pragma once

#include <optional>
#include <string>
#include <string_view>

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

/// Linear RGB from those, or from HDR, EXR or PFM. 8- and 16-bit files are decoded from sRGB.
Image read_color(const Path& path);

/// RGB as displayed, 0..1: 8- and 16-bit files as they are, float files clamped and sRGB-encoded.
Image read_displayed(const Path& path);

struct DepthFile {
    Image values;             // one channel
    bool normalized = false;  // an 8- or 16-bit file, read as 0..1; otherwise floats as stored
};

/// A depth picture: an EXR's Z or depth layer if it has one, else the file's first channel.
DepthFile read_depth(const Path& path);

/// Whether the file is an EXR that holds depth beside its colour, as Blender's multi-layer files do.
bool has_depth_layer(const Path& path);

/// The text that encode_png stored, if this PNG has it.
std::optional<std::string> read_png_settings(const Path& path);

}  // namespace doflab
