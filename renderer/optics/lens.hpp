#pragma once

#include <glm/glm.hpp>
#include <memory>

#include "image/image.hpp"

namespace doflab {

struct GlassDesign;

/// A thin lens whose field of view does not change with focus. Blur sizes are radii, as fractions of frame height.
struct Lens {
    double focal_length_m = 0.05;
    double sensor_height_m = 0.024;
    double fstop = 2;
    double focus_m = 2;
    int blades = 0;           // under 3 is round
    double rotation_rad = 0;  // of the blades, anticlockwise from a corner on +x
    double squeeze = 1;       // the aperture's height over its width
    double roundness = 0;     // from the blades' polygon to a circle
    /// In place of blades: the share of light that passes, in one channel that spans −1 to 1.
    std::shared_ptr<const Image> mask;
    double cat_eye = 0;  // how far the barrel's opening has moved, in aperture radii, for a corner of the frame
    glm::dvec2 tilt{0};  // the tangents of the focus plane's swing and tilt
    double acceptable_blur = 0.015 / 24;        // the largest that still counts as sharp
    std::shared_ptr<const GlassDesign> design;  // for techniques that draw through glass

    bool operator==(const Lens&) const = default;

    double tan_half_fov() const { return sensor_height_m / (2 * focal_length_m); }
    double aperture_radius_m() const { return focal_length_m / (2 * fstop); }
    double blur_at_infinity() const { return aperture_radius_m() * focal_length_m / (sensor_height_m * focus_m); }
    /// The circle of confusion at depth z: negative in front of the focus. `slope` is the pixel's view ray's.
    double coc(double z_m, glm::dvec2 slope = {}) const {
        return blur_at_infinity() * (z_m - focus_m) / z_m - blur_at_infinity() * glm::dot(tilt, slope);
    }
    /// How much larger the textbook's blur is, whose lens moves away from the sensor to focus.
    double textbook_ratio() const { return focus_m / (focus_m - focal_length_m); }

    /// The nearest focus that leaves infinity acceptably sharp.
    double hyperfocal_m() const { return blur_at_infinity() * focus_m / acceptable_blur; }
    double near_limit_m() const { return focus_m / (1 + focus_m / hyperfocal_m()); }
    /// Infinite from the hyperfocal distance on.
    double far_limit_m() const;
};

/// The index-th point of the van der Corput sequence in that base; several prime bases make a Halton sequence.
double radical_inverse(unsigned index, unsigned base);

}  // namespace doflab
