#include "optics/aperture.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

namespace doflab {
namespace {

constexpr double turn = 2 * std::numbers::pi;
constexpr int sector_count = 512;
constexpr int ring_count = 192;

double soft_edge(double inside_by, double softness) {
    return std::clamp(0.5 + inside_by / softness, 0.0, 1.0);
}

glm::dvec2 on_circle(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// The distance to the blades at an angle from a corner.
double rim(const Lens& lens, double angle) {
    if (lens.blades < 3) return 1;
    const double side = turn / lens.blades;
    return glm::mix(std::cos(side / 2) / std::cos(glm::mod(angle, side) - side / 2), 1.0, lens.roundness);
}

double mask_at(const Image& mask, glm::dvec2 point) {
    if (!(std::max(std::abs(point.x), std::abs(point.y)) < 1)) return 0;
    return *mask.at(static_cast<int>((point.x + 1) / 2 * (mask.width - 1e-9)),
                    static_cast<int>((point.y + 1) / 2 * (mask.height - 1e-9)));
}

double reach_of(const Lens& lens) {
    return lens.mask ? std::numbers::sqrt2 : 1;
}

/// Where running sums that start with 0 come to a share of their last: an index, with a fraction.
double place_in(std::span<const float> sums, double share) {
    const double wanted = std::min(share, 1 - 1e-6) * sums.back();
    const auto above = std::upper_bound(sums.begin(), sums.end() - 1, wanted);
    return static_cast<double>(above - sums.begin()) - (*above - wanted) / std::max(*above - above[-1], 1e-30F);
}

}  // namespace

double transmission(const Lens& lens, glm::dvec2 point, double softness) {
    point.x *= lens.squeeze;
    if (!lens.mask) {
        const double limit = lens.blades < 3 ? 1 : rim(lens, std::atan2(point.y, point.x) - lens.rotation_rad);
        return soft_edge(limit - glm::length(point), softness);
    }
    const glm::dvec2 right = on_circle(lens.rotation_rad);
    point = {glm::dot(point, right), point.y * right.x - point.x * right.y};
    double sum = 0;
    for (const double y : {-1.0, 0.0, 1.0}) {
        for (const double x : {-1.0, 0.0, 1.0})
            sum += mask_at(*lens.mask, point + glm::dvec2(x + y / 3, y - x / 3) * softness / 3.0);
    }
    return sum / 9;
}

double barrel_transmission(const Lens& lens, glm::dvec2 point, glm::dvec2 off_centre, double softness) {
    return lens.cat_eye > 0 ? soft_edge(1 - glm::length(point + lens.cat_eye * off_centre), softness) : 1;
}

Aperture::Aperture(const Lens& lens) : lens_(lens) {
    if (!lens.mask && (lens.blades < 3 || lens.roundness == 0)) return;
    const double step = reach_of(lens) / ring_count;
    sectors_.push_back(0);
    for (int sector = 0; sector < sector_count; ++sector) {
        const double angle = turn * (sector + 0.5) / sector_count;
        const glm::dvec2 outward = on_circle(angle);
        const double limit = rim(lens, angle);
        rings_.push_back(0);
        for (int ring = 0; ring < ring_count; ++ring) {
            const double radius = (ring + 0.5) * step;
            const double passed = lens.mask ? mask_at(*lens.mask, radius * outward) : soft_edge(limit - radius, step);
            rings_.push_back(rings_.back() + static_cast<float>(passed * radius * step * turn / sector_count));
        }
        sectors_.push_back(sectors_.back() + rings_.back());
    }
}

glm::dvec2 Aperture::point(glm::dvec2 unit) const {
    const auto towards = [&](double turns) { return on_circle(turn * turns + lens_.rotation_rad); };
    const glm::dvec2 squeeze(lens_.squeeze, 1);
    if (!sectors_.empty()) {
        const double sector = place_in(sectors_, unit.x);
        const auto row = static_cast<std::size_t>(std::clamp(sector, 0.0, sector_count - 1.0));
        const double ring = place_in(std::span(rings_).subspan(row * (ring_count + 1), ring_count + 1), unit.y);
        return towards(sector / sector_count) * (ring / ring_count * reach_of(lens_)) / squeeze;
    }
    glm::dvec2 edge = towards(unit.x);
    if (const int blades = lens_.blades; blades >= 3) {
        const double side = std::floor(unit.x * blades);
        edge = glm::mix(towards(side / blades), towards((side + 1) / blades), unit.x * blades - side);
    }
    // Area grows with the square of the distance from the centre.
    return edge * std::sqrt(unit.y) / squeeze;
}

glm::dvec2 Aperture::spiral_point(int index, int count) const {
    return point({glm::fract(index * std::numbers::phi), (index + 0.5) / count});
}

double Aperture::area() const {
    if (!sectors_.empty()) return sectors_.back();
    return lens_.blades < 3 ? turn / 2 : 0.5 * lens_.blades * std::sin(turn / lens_.blades);
}

}  // namespace doflab
