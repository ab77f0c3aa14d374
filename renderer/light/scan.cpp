#include "light/scan.hpp"

#include <algorithm>
#include <array>

#include "light/lattice.hpp"

namespace doflab {
namespace {

struct Corner {
    glm::vec3 position;
    glm::vec2 weights;
};
using Corners = std::array<Corner, 3>;

Corner between(const Corner& a, const Corner& b, float share) {
    return {glm::mix(a.position, b.position, share), glm::mix(a.weights, b.weights, share)};
}

struct Scanner {
    const Bounds& box;
    float spacing;
    const std::function<void(const ScannedPoint&)>& visit;
    ScannedPoint point;

    /// In rows across its longest edge, which is from its first corner to its second.
    void rows(const Corners& corners, float length) {
        const glm::vec3 along = (corners[1].position - corners[0].position) / length;
        const float foot = std::clamp(glm::dot(corners[2].position - corners[0].position, along) / length, 0.0F, 1.0F);
        const float height = glm::length(glm::cross(corners[2].position - corners[0].position, along));
        const int count = static_cast<int>(length / spacing) + 1;
        for (int row = 0; row < count; ++row) {
            const float at = (row + 0.5F) / count;
            const float rise = at < foot ? at / foot : (1 - at) / (1 - foot);
            const Corner bottom = between(corners[0], corners[1], at);
            const Corner top = between(corners[at < foot ? 0 : 1], corners[2], rise);
            const int points = static_cast<int>(rise * height / spacing) + 1;
            // One row stands for the whole triangle.
            point.area = length * height * (count == 1 ? 0.5F : rise / count) / points;
            for (int i = 0; i < points; ++i) {
                const Corner found = between(bottom, top, (i + 0.5F) / points);
                point.position = found.position;
                point.surface.weights = found.weights;
                if (point.area > 0 && box.contains(point.position) && point.surface.is_solid()) visit(point);
            }
        }
    }

    void triangle(Corners corners, int halvings_left) {
        Bounds own;
        for (const Corner& corner : corners) own.include(corner.position);
        if (glm::any(glm::greaterThan(own.min, box.max)) || glm::any(glm::lessThan(own.max, box.min))) return;
        const auto edge = [&](int i) {
            return glm::distance(corners.at(i).position, corners.at((i + 1) % 3).position);
        };
        std::rotate(corners.begin(), corners.begin() + largest_axis({edge(0), edge(1), edge(2)}), corners.end());
        const float length = edge(0);
        if (!std::isnormal(length)) return;
        if (length < 64 * spacing || (box.contains(own.min) && box.contains(own.max))) return rows(corners, length);
        if (halvings_left == 0) return;
        // Most of it may lie outside the box.
        const Corner middle = between(corners[0], corners[1], 0.5F);
        triangle({corners[0], middle, corners[2]}, halvings_left - 1);
        triangle({middle, corners[1], corners[2]}, halvings_left - 1);
    }
};

}  // namespace

void scan(const Part& part, const Bounds& box, float spacing, Progress& progress,
          const std::function<void(const ScannedPoint&)>& visit) {
    const Mesh& mesh = *part.mesh;
    const double handedness = glm::determinant(glm::dmat3(part.placed)) < 0 ? -1 : 1;
    Scanner scanner{box, spacing, visit, {}};
    for (std::uint32_t triangle = 0; triangle < mesh.indices.size() / 3; ++triangle) {
        if (progress.cancelled()) throw Cancelled();
        const auto placed = [&](std::size_t i) -> glm::vec3 {
            return part.placed * glm::vec4(mesh.positions[mesh.indices[std::size_t{3} * triangle + i]], 1);
        };
        const Corners corners{{{placed(0), {0, 0}}, {placed(1), {1, 0}}, {placed(2), {0, 1}}}};
        const glm::dvec3 across = glm::cross(glm::dvec3(corners[1].position - corners[0].position),
                                             glm::dvec3(corners[2].position - corners[0].position));
        if (!std::isnormal(glm::length(across))) continue;
        scanner.point = {{part.scene, &mesh, triangle}, {}, glm::normalize(across) * handedness, 0};
        scanner.triangle(corners, 40);
    }
}

}  // namespace doflab
