#include "optics/depth_spread.hpp"

#include <algorithm>
#include <cmath>

#include "base/quantile.hpp"

namespace doflab {

// assets/export/depths.js does the same for three.js.
DepthSpread depth_spread(const CameraSetup& setup) {
    constexpr double varied = 0.15;  // a standard deviation
    if (!setup.depths || setup.depths->empty()) return {};
    const auto signed_blur_of = [&](const DepthSample& sample) {
        // The sky stands for infinity, wherever the far plane is.
        const bool is_sky = sample.z_m >= setup.camera.far_m;
        return is_sky && setup.lens.focus_m < sample.z_m / 10 ? 1 : 1 - setup.lens.focus_m / sample.z_m;
    };
    // A speck on the lens must not decide, but a quarter of the frame may.
    std::vector<double> in_front_by;
    for (const DepthSample& sample : *setup.depths) in_front_by.push_back(-signed_blur_of(sample));
    const double most = std::max(8.0, quantile(in_front_by, 0.75));
    // With the focus far away, infinity is hardly blurred, and foreground may be any number of times more so.
    const double most_widest = std::max(most, 0.1 / std::max(setup.lens.blur_at_infinity(), 1e-20));
    // Each side's weighted sum and its weight. A trace of the default keeps a side with nothing in it defined.
    glm::dvec2 behind(1e-9);
    glm::dvec2 in_front(1e-12);
    glm::dvec2 high(1e-9);
    glm::dvec2 moments(0);
    for (const DepthSample& sample : *setup.depths) {
        const double signed_blur = signed_blur_of(sample);
        const double blur = std::min(std::abs(signed_blur), most);
        moments += glm::dvec2(1, std::copysign(blur, signed_blur)) * std::copysign(blur, signed_blur);
        // The more a point is blurred, the more is lost by getting it wrong.
        (signed_blur < 0 ? in_front : behind) += sample.detail * std::min(blur, 1.0) * glm::dvec2(blur, 1);
        const double tilted = std::abs(signed_blur - glm::dot(setup.tilt_across_frame(), sample.uv - 0.5F));
        const double bounded = std::min(tilted, most_widest);
        const double fourth_power = bounded * bounded * bounded * bounded;
        high += fourth_power * fourth_power * glm::dvec2(bounded, 1);
    }
    moments /= static_cast<double>(setup.depths->size());
    const double near_share = in_front.y / (in_front.y + behind.y);
    return {.typical = std::max(std::lerp(behind.x / behind.y, in_front.x / in_front.y, std::pow(near_share, 4)), 0.02),
            .near_share = near_share,
            .variety = std::min(std::sqrt(std::max(moments.y - moments.x * moments.x, 0.0)) / varied, 1.0),
            .widest = std::max(high.x / high.y, 1.0)};
}

}  // namespace doflab
