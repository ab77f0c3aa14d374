#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "light/lighting.hpp"

namespace doflab {

inline constexpr std::uint32_t no_surfel = ~0U;

inline int axis_of(int side) {
    return side % 6 / 2;
}

inline int largest_axis(glm::vec3 values) {
    return values.x >= values.y && values.x >= values.z ? 0 : values.y >= values.z ? 1 : 2;
}

inline glm::ivec3 step_along(int axis) {
    glm::ivec3 step(0);
    step[axis % 3] = 1;
    return step;
}

inline std::size_t flat_index(glm::ivec3 at, glm::ivec3 size) {
    return (static_cast<std::size_t>(at.z) * size.y + at.y) * size.x + at.x;
}

inline glm::ivec3 place_of(std::size_t flat, glm::ivec3 size) {
    return {flat % size.x, flat / size.x % size.y, flat / size.x / size.y};
}

/// Evenly spaced nodes that fill a box, a few of which have a surfel for some of their sides.
class Lattice {
public:
    static constexpr int brick = LightVolume::brick_cells;

    /// The odd margin keeps a model's outer walls off the borders between nodes.
    Lattice(const Bounds& box, float cell_m, int sides)
        : origin_(box.min - 2.17F * cell_m),
          cell_m_(cell_m),
          bricks_((glm::ivec3(box.size() / cell_m) + 5) / brick + 1),
          sides_(sides),
          slots_(flat_index({0, 0, bricks_.z * sides}, bricks_), no_surfel) {}

    glm::vec3 origin() const { return origin_; }
    float cell_m() const { return cell_m_; }
    glm::ivec3 bricks() const { return bricks_; }
    int sides() const { return sides_; }
    glm::vec3 in_cells(glm::vec3 point) const { return (point - origin_) / cell_m_; }
    glm::ivec3 nearest_node(glm::vec3 point) const { return in_cells(point) + 0.5F; }
    std::size_t brick_index(glm::ivec3 node, int side) const {
        return flat_index(node / brick + glm::ivec3(0, 0, side * bricks_.z), bricks_);
    }

    std::uint32_t surfel(glm::ivec3 node, int side) const {
        if (node != glm::clamp(node, glm::ivec3(0), bricks_ * brick - 1)) return no_surfel;
        const std::uint32_t slot = slots_[brick_index(node, side)];
        return slot == no_surfel ? no_surfel : surfels_[slot][flat_index(node % brick, glm::ivec3(brick))];
    }
    /// The node must be in the box.
    std::uint32_t& place_for_surfel(glm::ivec3 node, int side) {
        std::uint32_t& slot = slots_.at(brick_index(node, side));
        if (slot == no_surfel) {
            slot = static_cast<std::uint32_t>(surfels_.size());
            surfels_.emplace_back().fill(no_surfel);
        }
        return surfels_[slot][flat_index(node % brick, glm::ivec3(brick))];
    }

private:
    glm::vec3 origin_;
    float cell_m_;
    glm::ivec3 bricks_;
    int sides_;
    std::vector<std::uint32_t> slots_;
    std::vector<std::array<std::uint32_t, std::size_t{brick} * brick * brick>> surfels_;
};

}  // namespace doflab
