#pragma once

#include <optional>

#include "optics/glass_design.hpp"
#include "optics/lens.hpp"

namespace doflab {

/// A lens's design, scaled, stopped down and focused. Lengths are in mm. The origin is the middle of the entrance
/// pupil, x is to the right, y is up, and z goes towards the sensor.
class GlassLens {
public:
    /// Throws if it cannot focus that near.
    explicit GlassLens(const Lens& lens);

    struct Passage {
        glm::dvec2 on_sensor;  // with the picture turned upright
        double passed;         // the share that no rim stops
    };
    /// Follows light that comes from the direction of `slope`, through a point of the pupil's plane. Rims are as soft
    /// as `softness` is wide in that plane. Nothing comes of a ray that misses a sphere or is reflected inside.
    /// `path` gets its points, up to where it is stopped.
    std::optional<Passage> follow(glm::dvec2 pupil, glm::dvec2 slope, double wavelength_nm, double softness,
                                  std::vector<glm::dvec3>* path = nullptr) const;

    const GlassDesign& design() const { return design_; }
    double vertex(std::size_t surface) const { return vertices_[surface]; }
    double sensor() const { return sensor_; }
    double fstop() const { return lens_.fstop; }
    double pupil_radius() const { return 1000 * lens_.aperture_radius_m(); }
    double stop_radius() const { return pupil_radius() * gains_[design_.stop]; }
    /// How far a point of the focus plane moves on the sensor for a step of its slope, near the axis.
    double image_scale() const { return image_scale_; }

private:
    Lens lens_;
    GlassDesign design_;
    std::vector<double> vertices_;
    std::vector<double> gains_;  // a ray's height at each surface, over its height in the pupil
    double sensor_ = 0;
    double image_scale_ = 0;
};

/// A wavelength for each of red, green and blue. From 0 to 1, `share` goes through their bands.
inline glm::dvec3 wavelengths_nm(double share) {
    return glm::mix(glm::dvec3(585, 510, 435), glm::dvec3(655, 580, 495), share);
}

}  // namespace doflab
