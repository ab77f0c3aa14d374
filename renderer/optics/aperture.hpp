#pragma once

#include <vector>

#include "optics/lens.hpp"

// Points of the aperture are in units of its radius, x right and y up.
namespace doflab {

/// The share of light that the blades or the mask let through at a point, with edges `softness` wide.
double transmission(const Lens& lens, glm::dvec2 point, double softness);

/// The same of the barrel, for a pixel at `off_centre`: its offset from the frame's middle over half the diagonal.
double barrel_transmission(const Lens& lens, glm::dvec2 point, glm::dvec2 off_centre, double softness);

/// Picks points of a lens's aperture, as densely as light passes there.
class Aperture {
public:
    explicit Aperture(const Lens& lens);

    /// Maps the unit square evenly onto it: x goes round, and y outwards.
    glm::dvec2 point(glm::dvec2 unit) const;
    /// Vogel's spiral, the most even of patterns.
    glm::dvec2 spiral_point(int index, int count) const;
    /// The light that it passes, before any squeeze; a circle's is π.
    double area() const;

private:
    Lens lens_;
    // Running sums of the light, over sectors and over each one's rings. A circle or a polygon needs none.
    std::vector<float> sectors_;
    std::vector<float> rings_;
};

}  // namespace doflab
