#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace doflab {

/// One surface of a real lens. Lengths are in mm.
struct GlassSurface {
    double radius = 0;     // positive if its centre is on the sensor's side; 0 is flat
    double thickness = 0;  // to the next
    double index = 1;      // of what follows it, at 587.6 nm
    double abbe = 0;       // 0 if that does not disperse
    double diameter = 0;

    double curvature() const { return radius == 0 ? 0 : 1 / radius; }
    double index_at(double wavelength_nm) const;
};

inline constexpr double yellow_nm = 587.6;

/// A ray so near the axis that angles equal their sines.
struct ParaxialRay {
    std::vector<double> heights;  // at each surface
    double angle = 0;             // after the last

    /// How far behind the last surface it crosses the axis.
    double crossing() const { return -heights.back() / angle; }
};

/// A lens as its surfaces, from the scene to the sensor.
struct GlassDesign {
    std::string name;
    std::vector<GlassSurface> surfaces;
    std::size_t stop = 0;

    /// From the first surface.
    ParaxialRay paraxial(double height, double angle) const;
    double focal_length() const { return -1 / paraxial(1, 0).angle; }
    double back_focus() const { return paraxial(1, 0).crossing(); }
    /// How far behind the first surface the entrance pupil is.
    double pupil_depth() const { return paraxial(0, 1).heights[stop] / paraxial(1, 0).heights[stop]; }
    double widest_fstop() const;
};

/// Reads a lens table or a Zemax file, told apart by content. Errors start with `name` and the line.
GlassDesign parse_glass_design(std::string_view text, const std::string& name);

}  // namespace doflab
