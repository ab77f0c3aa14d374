#include "optics/depth_spread.hpp"

#include <algorithm>
#include <cmath>

namespace doflab {

DepthSpread depth_spread(const Shot& shot) {
    constexpr double most = 8;  // so that a speck on the lens does not decide
    if (!shot.depths) return {};
    // Each side's weighted sum and its weight. A trace of the default keeps a side with nothing in it defined.
    glm::dvec2 behind(1e-9);
    glm::dvec2 in_front(1e-12);
    glm::dvec2 high(1e-9);
    for (const DepthSample& sample : *shot.depths) {
        const double signed_blur = 1 - shot.lens.focus_m / sample.z_m;
        const double blur = std::min(std::abs(signed_blur), most);
        // The more a point is blurred, the more is lost by getting it wrong.
        (signed_blur < 0 ? in_front : behind) += sample.detail * std::min(blur, 1.0) * glm::dvec2(blur, 1);
        const double tilted =
            std::min<double>(std::abs(signed_blur - glm::dot(shot.tilt_across_frame(), sample.uv - 0.5F)), most);
        high += tilted * tilted * tilted * tilted * glm::dvec2(tilted, 1);
    }
    return {.behind = behind.x / behind.y,
            .in_front = in_front.x / in_front.y,
            .near_share = in_front.y / (in_front.y + behind.y),
            .widest = std::max(high.x / high.y, 1.0)};
}

}  // namespace doflab
