#include "scene/obj/polygon.hpp"

#include <algorithm>
#include <numeric>

namespace doflab::obj {

// Ear clipping (Meisters, "Polygons have ears", 1975). An ear is a convex corner whose triangle holds no other corner.
void cut_into_triangles(std::span<const glm::vec3> corners, std::uint32_t first, std::vector<std::uint32_t>& indices) {
    if (corners.size() == 3) return void(indices.insert(indices.end(), {first, first + 1, first + 2}));
    const auto twice_area = [&](std::size_t a, std::size_t b, std::size_t c) {
        return glm::cross(glm::dvec3(corners[b] - corners[a]), glm::dvec3(corners[c] - corners[a]));
    };
    glm::dvec3 normal(0);
    for (std::size_t i = 2; i < corners.size(); ++i) normal += twice_area(0, i - 1, i);
    const auto turn = [&](std::size_t a, std::size_t b, std::size_t c) {
        return glm::dot(twice_area(a, b, c), normal);
    };

    std::vector<std::uint32_t> left(corners.size());
    std::iota(left.begin(), left.end(), 0);
    // Only a corner that is not convex can be the first to lie within an ear.
    std::vector<std::uint32_t> dents;
    for (const std::uint32_t i : left) {
        if (turn((i + left.size() - 1) % left.size(), i, (i + 1) % left.size()) <= 0) dents.push_back(i);
    }
    std::size_t tip = 1;
    for (std::size_t misses = 0; left.size() >= 3;) {
        tip %= left.size();
        const std::uint32_t a = left[(tip + left.size() - 1) % left.size()];
        const std::uint32_t b = left[tip];
        const std::uint32_t c = left[(tip + 1) % left.size()];
        const auto is_within = [&](std::uint32_t dent) {
            return corners[dent] != corners[a] && corners[dent] != corners[b] && corners[dent] != corners[c] &&
                   turn(a, b, dent) >= 0 && turn(b, c, dent) >= 0 && turn(c, a, dent) >= 0;
        };
        // An outline that crosses itself may have no ear. The rest of it then becomes a fan.
        if (misses <= left.size() && !(turn(a, b, c) > 0 && std::ranges::none_of(dents, is_within))) {
            ++misses;
            ++tip;
            continue;
        }
        if (misses <= left.size()) misses = 0;
        indices.insert(indices.end(), {first + a, first + b, first + c});
        left.erase(left.begin() + static_cast<std::ptrdiff_t>(tip));
        std::erase(dents, b);
    }
}

}  // namespace doflab::obj
