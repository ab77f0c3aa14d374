#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "image/image.hpp"

namespace doflab {

/// The application segments of a JPEG that start with `signature`, without it.
std::vector<std::string_view> jpeg_segments(std::string_view bytes, std::string_view signature);

/// The bytes up to a JPEG's end marker, after which other files may follow. All of them if it has none.
std::size_t jpeg_length(std::string_view bytes);

/// The data of a PNG's first chunk of that type; "" if it has none, or is no PNG.
std::string_view png_chunk(std::string_view bytes, std::string_view type);

/// The ICC profile of a JPEG, PNG or WebP; "" if it has none.
std::string icc_profile(std::string_view bytes);

/// EXIF's orientation of a JPEG, PNG or WebP, from 1 to 8. It is 1, upright, if the file does not say.
int exif_orientation(std::string_view bytes);

/// Turns and mirrors pixels that were stored in that orientation.
Image upright(Image stored, int orientation);

}  // namespace doflab
