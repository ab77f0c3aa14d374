#pragma once

#include <optional>
#include <string>
#include <vector>

#include "image/image.hpp"

// Pictures to use as Lens::mask.
namespace doflab {

std::vector<std::string> bundled_masks();
std::optional<Image> bundled_mask(const std::string& name);

inline std::vector<std::string> mask_extensions() {
    return {".png", ".jpg", ".jpeg", ".webp", ".bmp", ".tga", ".gif"};
}

/// An RGBA picture's grey as stored, times its alpha, stretched to a square.
Image mask_of_picture(const Image8& picture);

}  // namespace doflab
