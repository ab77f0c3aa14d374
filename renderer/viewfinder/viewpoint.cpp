#include "viewfinder/viewpoint.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace doflab {

Sight Surveyor::look(const Viewpoint& viewpoint, int rows) const {
    Camera camera = viewpoint.camera;
    camera.size_px = {rows * 16 / 9, rows};
    return doflab::look(tracer, camera, viewpoint.stage);
}

float wide_open_blur(const Camera& camera) {
    return static_cast<float>(
        Lens{.focal_length_m = 0.012 / camera.tan_half_fov, .fstop = 1, .focus_m = 1}.blur_at_infinity());
}

double scale_for_lens(const Viewpoint& viewpoint, float tolerated) {
    const double fstop = wide_open_blur(viewpoint.camera) / (viewpoint.focusing.focus * viewpoint.focusing.blur);
    if (fstop >= tolerated && fstop <= 30) return 1;
    // Making a model ten times as large takes an f-number a tenth as large. This lands from f/1 to f/10.
    const double exponent = std::clamp(std::floor(std::log10(fstop)), -9.0, 9.0);
    return exponent < 0 ? 1 / std::pow(10, -exponent) : std::pow(10, exponent);
}

glm::vec3 direction_of(float bearing_rad, float elevation_rad) {
    return {std::sin(bearing_rad) * std::cos(elevation_rad), std::sin(elevation_rad),
            std::cos(bearing_rad) * std::cos(elevation_rad)};
}

float spread(int index, int dimension) {
    constexpr std::array<unsigned, 6> primes{2, 3, 5, 7, 11, 13};
    return static_cast<float>(radical_inverse(index + 1, primes.at(dimension)));
}

std::vector<Viewpoint> best_distinct(std::vector<Viewpoint> candidates, std::size_t most) {
    std::ranges::stable_sort(candidates, std::greater(), [](const Viewpoint& view) { return view.focusing.merit; });
    std::vector<Viewpoint> chosen;
    for (const Viewpoint& candidate : candidates) {
        const float least = chosen.empty() ? 0 : 0.5F * chosen[0].focusing.merit;
        if (chosen.size() == most || candidate.focusing.merit <= least) break;
        const auto alike = [&](const Viewpoint& other) {
            return glm::dot(candidate.camera.axes()[2], other.camera.axes()[2]) > 0.75F &&
                   glm::distance(candidate.camera.position, other.camera.position) < 3 * other.focusing.focus;
        };
        if (std::ranges::none_of(chosen, alike)) chosen.push_back(candidate);
    }
    return chosen;
}

}  // namespace doflab
