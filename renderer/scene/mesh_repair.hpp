#pragma once

#include <functional>

#include "scene/scene.hpp"

namespace doflab {

/// For formats that do not say which edges are sharp.
inline constexpr float usual_crease_angle_rad = glm::radians(40.0F);

/// From doubles, so that neither tiny nor huge triangles lose their direction.
glm::vec3 unit_or_zero(glm::dvec3 vector);
/// In radians. Faces weighted by it give the same normal however their surface was cut into triangles.
float corner_angle(glm::dvec3 before, glm::dvec3 corner, glm::dvec3 after);

bool is_finite(const glm::mat4& matrix);
/// Finite, and small enough that squared distances are too.
bool is_usable_position(glm::vec3 position);

/// Merges vertices that are equal in every attribute.
void weld_vertices(Mesh& mesh);

/// Drops the triangles with an unusable position and returns their count. Other unusable values are replaced:
/// normals by zero, which marks them as missing.
std::size_t repair_values(Mesh& mesh);

/// Gives a normal to each corner whose vertex has none or a zero one, splitting vertices along creases.
/// `keep_going` is called now and then, and may throw.
void complete_normals(Mesh& mesh, float crease_angle_rad, const std::function<void()>& keep_going);

}  // namespace doflab
