#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <span>
#include <vector>

namespace doflab::obj {

/// Appends the triangles of a face, which may be concave. Its corners are numbered from `first`.
void cut_into_triangles(std::span<const glm::vec3> corners, std::uint32_t first, std::vector<std::uint32_t>& indices);

}  // namespace doflab::obj
