#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// What KHR_meshopt_compression adds to EXT_meshopt_compression, written from the appendices of its specification.
// Debian 12's meshoptimizer is older than that.
namespace doflab::gltf {

bool has_v1_attributes(std::string_view packed);

/// Fills `bytes`, whose size is a multiple of `stride`, itself a multiple of 4. Returns false for damaged data.
bool unpack_v1_attributes(std::string_view packed, std::size_t stride, std::string& bytes);

/// From YCoCg to RGBA, for a stride of 4 or 8.
void unfilter_colors(std::string& bytes, std::size_t stride);

}  // namespace doflab::gltf
