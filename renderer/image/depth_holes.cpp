#include "image/depth_holes.hpp"

#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>
#include <utility>
#include <vector>

namespace doflab {

std::size_t fill_depth_holes(Image& depth, const Image& color) {
    const auto for_neighbours = [&](glm::ivec2 at, const auto& visit) {
        for (int y = std::max(at.y - 1, 0); y <= std::min(at.y + 1, depth.height - 1); ++y) {
            for (int x = std::max(at.x - 1, 0); x <= std::min(at.x + 1, depth.width - 1); ++x) visit(glm::ivec2(x, y));
        }
    };
    const auto z_at = [&](glm::ivec2 at) -> float& { return *depth.at(at.x, at.y); };
    const auto unlikeness = [&](glm::ivec2 a, glm::ivec2 b) {
        float sum = 0;
        for (int c = 0; c < color.channels; ++c) sum += std::abs(color.at(a.x, a.y)[c] - color.at(b.x, b.y)[c]);
        return std::isfinite(sum) ? sum : 1e30F;
    };

    constexpr float queued = -1;
    std::vector<glm::ivec2> rim;
    const auto queue_holes_round = [&](glm::ivec2 known) {
        for_neighbours(known, [&](glm::ivec2 at) {
            if (z_at(at) != 0) return;
            z_at(at) = queued;
            rim.push_back(at);
        });
    };
    if (std::ranges::find(depth.values, 0.0F) == depth.values.end()) return 0;
    for (int y = 0; y < depth.height; ++y) {
        for (int x = 0; x < depth.width; ++x) {
            if (z_at({x, y}) > 0) queue_holes_round({x, y});
        }
    }
    std::size_t filled = 0;
    while (!rim.empty()) {
        const std::vector<glm::ivec2> holes = std::exchange(rim, {});
        std::vector<float> fills;
        for (const glm::ivec2 hole : holes) {
            // Of two alike, the farther: a sensor's holes are mostly the shadows that near things cast on far ones.
            std::pair best(1e38F, 0.0F);
            for_neighbours(hole, [&](glm::ivec2 at) {
                if (z_at(at) > 0) best = std::min(best, {unlikeness(hole, at), -z_at(at)});
            });
            fills.push_back(-best.second);
        }
        for (std::size_t i = 0; i < holes.size(); ++i) z_at(holes[i]) = fills[i];
        std::ranges::for_each(holes, queue_holes_round);
        filled += holes.size();
    }
    return filled;
}

}  // namespace doflab
