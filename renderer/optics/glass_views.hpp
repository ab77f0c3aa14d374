#pragma once

#include "optics/camera.hpp"
#include "optics/glass_lens.hpp"

namespace doflab {

/// All rays through one point in front of a lens are a pinhole's view. The glass sends each to one place on the sensor,
/// or stops it, so a draw from that point needs only a smooth warp and a weight.
class GlassViews {
public:
    /// `draws` are points of the unit disc. Throws for a view that is too wide to draw, such as a fisheye's.
    GlassViews(const CameraSetup& setup, const std::vector<LensDraw>& draws);

    struct View {
        CameraSetup setup;  // of the pinhole
        // Both are grids whose corner nodes are at the frame's corners.
        Image warp;     // how far from its own place a pixel finds its green in the draw, in uv; then its weight
        Image fringes;  // how much farther it finds its red, and its blue
    };
    View view(const LensDraw& draw) const;

    /// The part of the pupil's plane that light may pass, in mm.
    double radius() const { return radius_; }
    const GlassLens& lens() const { return glass_; }

private:
    explicit GlassViews(const CameraSetup& setup);
    void refuse_if_too_wide() const;
    bool is_too_wide() const;
    double widest_passed_rad() const;
    double widest_drawn_rad() const;

    struct Source {
        glm::dvec2 slope;
        double passed = 0;
    };
    Source source_of(glm::dvec2 pupil, glm::dvec2 on_sensor, glm::dvec2 guess, double wavelength_nm) const;
    glm::dvec2 ideal_slope(glm::dvec2 pupil, glm::dvec2 on_sensor) const;
    double weight_of(glm::dvec2 pupil, const Source& source, double wavelength_nm) const;
    double find_radius() const;

    CameraSetup setup_;
    GlassLens glass_;
    glm::dvec2 half_sensor_;
    double softness_ = 1e-6;
    double radius_ = 0;
    double centre_weight_ = 0;
};

}  // namespace doflab
