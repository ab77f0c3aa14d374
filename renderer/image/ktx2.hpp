#pragma once

#include <string_view>

#include "image/image.hpp"

// Textures in Basis Universal's two formats, ETC1S and UASTC, as KHR_texture_basisu has them.
namespace doflab {

inline bool is_ktx2(std::string_view bytes) {
    return bytes.starts_with("\xABKTX 20\xBB");
}

/// False for a build that lacks Basis Universal's transcoder. Every package has it.
bool reads_ktx2();

/// RGBA, of the largest mip. `name` is for messages.
Image8 decode_ktx2(std::string_view bytes, std::string_view name);

}  // namespace doflab
