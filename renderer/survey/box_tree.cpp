#include "survey/box_tree.hpp"

#include <numeric>
#include <span>

namespace doflab {
namespace {

constexpr int bin_count = 12;

struct Bin {
    Bounds bounds;
    std::size_t items = 0;

    void include(const Bin& other) {
        bounds.include(other.bounds);
        items += other.items;
    }
    /// The surface area heuristic: rays meet a box in proportion to its area, and then pay for all that is in it.
    double cost() const {
        const glm::dvec3 size = bounds.size();
        return items == 0 ? 0 : static_cast<double>(items) * (size.x * size.y + size.y * size.z + size.z * size.x);
    }
};

}  // namespace

BoxTree::BoxTree(const std::vector<Bounds>& boxes) : order_(boxes.size()) {
    if (boxes.empty()) return;
    std::iota(order_.begin(), order_.end(), 0);
    Node& root = nodes_.emplace_back();
    root.items = static_cast<std::uint32_t>(boxes.size());
    for (const Bounds& box : boxes) root.bounds.include(box);
    split(0, boxes, 0);
}

void BoxTree::split(std::size_t node, const std::vector<Bounds>& boxes, int depth) {
    const std::uint32_t first = nodes_[node].first;
    const std::span items(order_.data() + first, nodes_[node].items);
    if (items.size() <= 4 || depth == deepest) return;
    Bounds middles;
    for (const std::uint32_t item : items) middles.include(boxes[item].center());
    const glm::vec3 size = middles.size();
    const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
    if (!(size[axis] > 0)) return;
    const auto bin_of = [&](std::uint32_t item) {
        return std::min(static_cast<int>((boxes[item].center()[axis] - middles.min[axis]) / size[axis] * bin_count),
                        bin_count - 1);
    };
    std::array<Bin, bin_count> below;
    for (const std::uint32_t item : items) below[bin_of(item)].include({boxes[item], 1});
    std::array<Bin, bin_count> above = below;
    for (int i = 1; i < bin_count; ++i) {
        below[i].include(below[i - 1]);
        above[bin_count - 1 - i].include(above[bin_count - i]);
    }
    // The first bin and the last are never empty, so neither side of a cut is.
    int cut = 1;
    for (int i = 2; i < bin_count; ++i) {
        if (below[i - 1].cost() + above[i].cost() < below[cut - 1].cost() + above[cut].cost()) cut = i;
    }
    std::ranges::partition(items, [&](std::uint32_t item) { return bin_of(item) < cut; });

    const auto children = static_cast<std::uint32_t>(nodes_.size());
    const auto lower = static_cast<std::uint32_t>(below[cut - 1].items);
    nodes_.push_back({below[cut - 1].bounds, first, lower});
    nodes_.push_back({above[cut].bounds, first + lower, static_cast<std::uint32_t>(above[cut].items)});
    nodes_[node] = {nodes_[node].bounds, children, 0, static_cast<std::uint32_t>(axis)};
    split(children, boxes, depth + 1);
    split(children + 1, boxes, depth + 1);
}

}  // namespace doflab
