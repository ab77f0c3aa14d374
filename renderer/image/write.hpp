#pragma once

#include <string>
#include <string_view>

#include "image/image.hpp"

namespace doflab {

// Each returns a file's bytes, for write_file.

/// 1, 3 or 4 channels. `settings` (UTF-8), if any, goes into an iTXt chunk with the keyword "doflab".
std::string encode_png(const Image8& image, std::string_view settings = {});
std::string encode_jpeg(const Image8& image);
/// Three channels, lossy. `quality` runs from 0 to 100.
std::string encode_webp(const Image8& image, float quality);
/// One channel is written as grey; of four, the last is dropped.
std::string encode_pfm(const Image& image);
/// 32-bit floats: one channel as Y, three as RGB, four as RGBA.
std::string encode_exr(const Image& image);

/// The order of rows that most formats have.
Image8 top_row_first(const Image8& image);

}  // namespace doflab
