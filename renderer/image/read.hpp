#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/files.hpp"
#include "image/image_file.hpp"

namespace doflab {

// Formats are told by content, not by extension. Sizes are checked against limits.hpp before memory is taken.

/// Thrown for an image past limits::image_side_px.
class ImageTooLarge : public Error {
public:
    using Error::Error;
};

/// RGBA from PNG, JPEG, WebP, BMP, TGA or GIF bytes. `name` is for messages.
Image8 decode_image8(std::string_view bytes, std::string_view name);

struct ColorOptions {
    bool use_alpha = true;    // to lay the picture over black. An EXR's colour is that already
    std::string depth_layer;  // which picks among an EXR's view layers
};

/// Linear RGB with sRGB's primaries from those, or from PGM, PPM, TIFF, NumPy's files, HDR, EXR or PFM.
ImageFile decode_color(std::string_view bytes, std::string_view name, const ColorOptions& options = {});
/// The same with no heed of alpha.
Image read_color(const Path& path);

/// Upright RGB as displayed over black, 0..1: 8- and 16-bit files in sRGB, float files clamped and sRGB-encoded.
ImageFile read_displayed_file(const Path& path);
Image read_displayed(const Path& path);

/// One channel: an EXR's depth layer if it has one, else see keep_depth_channel. Integers are read as 0..1. The last
/// two are the settings input.depth_in and input.depth_layer. Throws AmbiguousDepth where one of them is needed.
ImageFile decode_depth(std::string_view bytes, std::string_view name, std::string_view depth_in = "auto",
                       std::string_view layer = {});
ImageFile read_depth(const Path& path, std::string_view depth_in = "auto", std::string_view layer = {});

/// Whether the file holds depth beside its colour, as Blender's multi-layer EXRs and some phones' JPEGs do.
bool has_depth_layer(const Path& path);

/// Of the files that decode_color reads, in lower case with the dot, and of those that it refuses by name.
const std::vector<std::string>& picture_extensions();
bool is_picture(const Path& path);

/// The text that encode_png stored, if this PNG has it.
std::optional<std::string> read_png_settings(const Path& path);

}  // namespace doflab
