#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "scene/scene.hpp"

namespace doflab {

/// The points origin + t · direction, for t between `from` and `to`.
struct Ray {
    glm::vec3 origin;
    glm::vec3 direction;
    float from = 0;
    float to = INFINITY;
};

/// A bounding volume hierarchy: it finds the few of many boxes that a ray may meet.
class BoxTree {
public:
    explicit BoxTree(const std::vector<Bounds>& boxes);

    /// Calls `visit` with their indices, the nearer first. It may shorten the ray.
    template <typename Visit>
    void along(const Ray& ray, const Visit& visit) const {
        // Never infinite, which on a box's face would give NaN.
        const glm::vec3 per_unit = glm::clamp(1.0F / ray.direction, -1e30F, 1e30F);
        std::array<std::uint32_t, deepest + 2> waiting;
        std::size_t count = 0;
        if (!nodes_.empty()) waiting[count++] = 0;
        while (count > 0) {
            const Node& node = nodes_[waiting[--count]];
            const glm::vec3 a = (node.bounds.min - ray.origin) * per_unit;
            const glm::vec3 b = (node.bounds.max - ray.origin) * per_unit;
            const float enters = std::max({std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z), ray.from});
            const float leaves = std::min({std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z), ray.to});
            if (!(enters <= leaves * 1.00001F)) continue;
            for (std::uint32_t i = 0; i < node.items; ++i) visit(order_[node.first + i]);
            if (node.items > 0) continue;
            const std::uint32_t nearer = ray.direction[node.axis] < 0 ? 1 : 0;
            waiting[count++] = node.first + 1 - nearer;
            waiting[count++] = node.first + nearer;
        }
    }

private:
    struct Node {
        Bounds bounds;
        std::uint32_t first = 0;       // of its items in order_, or of its two children
        std::uint32_t items : 30 = 0;  // none if it has children
        std::uint32_t axis : 2 = 0;    // along which those were parted
    };
    static constexpr int deepest = 60;

    void split(std::size_t node, const std::vector<Bounds>& boxes, int depth);

    std::vector<Node> nodes_;
    std::vector<std::uint32_t> order_;
};

}  // namespace doflab
