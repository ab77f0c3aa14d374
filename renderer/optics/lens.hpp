#pragma once

#include <glm/glm.hpp>

namespace doflab {

/// A thin lens whose field of view does not change with focus. Blur sizes are radii, as fractions of frame height.
struct Lens {
    double focal_length_m = 0.05;
    double sensor_height_m = 0.024;
    double fstop = 2;
    double focus_m = 2;
    int blades = 0;           // under 3 is round
    double rotation_rad = 0;  // of the blades, anticlockwise from a corner on +x
    double squeeze = 1;       // the aperture's height over its width

    /// The largest blur that still counts as sharp: a circle of 0.03 mm across on a sensor 24 mm high.
    static constexpr double acceptable_blur = 0.015 / 24;

    bool operator==(const Lens&) const = default;

    double tan_half_fov() const { return sensor_height_m / (2 * focal_length_m); }
    double aperture_radius_m() const { return focal_length_m / (2 * fstop); }
    double blur_at_infinity() const { return aperture_radius_m() * focal_length_m / (sensor_height_m * focus_m); }
    /// The circle of confusion at depth z: negative in front of the focus.
    double coc(double z_m) const { return blur_at_infinity() * (z_m - focus_m) / z_m; }

    /// The nearest focus that leaves infinity acceptably sharp.
    double hyperfocal_m() const { return blur_at_infinity() * focus_m / acceptable_blur; }
    double near_limit_m() const { return focus_m / (1 + focus_m / hyperfocal_m()); }
    /// Infinite from the hyperfocal distance on.
    double far_limit_m() const;

    /// Maps the unit square evenly onto the aperture, in units of its radius.
    glm::dvec2 aperture_point(glm::dvec2 unit) const;
};

/// The index-th point of the van der Corput sequence in that base; several prime bases make a Halton sequence.
double radical_inverse(unsigned index, unsigned base);

}  // namespace doflab
