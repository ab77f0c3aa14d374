#pragma once

#include <algorithm>
#include <vector>

namespace doflab {

/// The value that `share` of them lie below. There must be at least one.
template <typename Number>
Number quantile(std::vector<Number> values, double share) {
    const auto chosen = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, chosen);
    return *chosen;
}

/// The same of one coordinate of some points.
template <typename Point>
auto quantile(const std::vector<Point>& points, int axis, double share) {
    std::vector<typename Point::value_type> along;
    along.reserve(points.size());
    for (const Point& point : points) along.push_back(point[axis]);
    return quantile(std::move(along), share);
}

}  // namespace doflab
