#include "optics/lens.hpp"

#include <cmath>
#include <limits>
#include <numbers>

namespace doflab {

double Lens::far_limit_m() const {
    const double share = focus_m / hyperfocal_m();
    return share < 1 ? focus_m / (1 - share) : std::numeric_limits<double>::infinity();
}

glm::dvec2 Lens::aperture_point(glm::dvec2 unit) const {
    const auto on_circle = [&](double turns) {
        const double angle = 2 * std::numbers::pi * turns + rotation_rad;
        return glm::dvec2(std::cos(angle), std::sin(angle));
    };
    glm::dvec2 rim = on_circle(unit.x);
    if (blades >= 3) {
        const double side = std::floor(unit.x * blades);
        rim = glm::mix(on_circle(side / blades), on_circle((side + 1) / blades), unit.x * blades - side);
    }
    // Area grows with the square of the distance from the centre.
    return rim * std::sqrt(unit.y) / glm::dvec2(squeeze, 1);
}

double radical_inverse(unsigned index, unsigned base) {
    double value = 0;
    for (double digit = 1.0 / base; index > 0; index /= base, digit /= base) value += digit * (index % base);
    return value;
}

}  // namespace doflab
