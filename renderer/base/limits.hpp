#pragma once

#include <cstdint>

namespace doflab::limits {

inline constexpr int frame_side_px = 8192;
inline constexpr int image_side_px = 16384;
inline constexpr std::uint64_t file_bytes = std::uint64_t{2} << 30;
inline constexpr std::uint64_t triangles = 50'000'000;  // after instancing
inline constexpr int nesting = 256;

}  // namespace doflab::limits
