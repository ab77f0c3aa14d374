#include "optics/glass_views.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.hpp"

namespace doflab {
namespace {

constexpr int cells_along = 32;  // the frame's longer side
constexpr double most_overscan = 3;
constexpr double most_pupil_radii = 3;

glm::dvec3 wavelengths_of(const LensDraw& draw) {
    return wavelengths_nm(radical_inverse(draw.index + 1, 3));
}

}  // namespace

GlassViews::GlassViews(const CameraSetup& setup)
    : setup_(setup),
      glass_(setup.lens),
      half_sensor_(500 * setup.lens.sensor_height_m * glm::dvec2(setup.camera.size_px) /
                   double(setup.camera.size_px.y)) {
    setup_.lens.fstop = glass_.fstop();
    setup_.lens.tilt = {};
}

GlassViews::GlassViews(const CameraSetup& setup, const std::vector<LensDraw>& draws) : GlassViews(setup) {
    refuse_if_too_wide();
    radius_ = find_radius();
    // Each draw stands for a patch of the pupil, which a rim covers little by little.
    const double patch = std::sqrt(std::numbers::pi / static_cast<double>(draws.size()));
    radius_ *= 1 + std::min(0.35 * patch, 0.05);
    softness_ = 0.7 * patch * radius_;
    for (const LensDraw& draw : draws) {
        const glm::dvec2 pupil = glm::dvec2(draw.aperture) * radius_;
        const double green = wavelengths_of(draw).g;
        centre_weight_ += draw.weight * weight_of(pupil, source_of(pupil, {}, ideal_slope(pupil, {}), green), green);
    }
    if (!(centre_weight_ > 0))
        fail("none of {} samples gets through the design {}; take more, or a wider mask", draws.size(),
             glass_.design().name);
}

glm::dvec2 GlassViews::ideal_slope(glm::dvec2 pupil, glm::dvec2 on_sensor) const {
    return on_sensor / glass_.image_scale() - pupil / (1000 * setup_.lens.focus_m);
}

/// Steps towards the direction whose light lands there, as if the lens had no faults.
GlassViews::Source GlassViews::source_of(glm::dvec2 pupil, glm::dvec2 on_sensor, glm::dvec2 guess,
                                         double wavelength_nm) const {
    const double near_enough = 0.04 * half_sensor_.y / setup_.camera.size_px.y;  // a fiftieth of a pixel
    Source source{guess};
    for (int step = 0; step < 20; ++step) {
        const std::optional<GlassLens::Passage> passage = glass_.follow(pupil, source.slope, wavelength_nm, softness_);
        if (!passage) break;
        const glm::dvec2 miss = on_sensor - passage->on_sensor;
        source.slope += miss / glass_.image_scale() * (step < 6 ? 1 : 0.5);
        if (glm::length(miss) < near_enough) return {source.slope, passage->passed};
    }
    return {guess};
}

/// A patch of the pupil takes in cos⁴ of the light for each area of slopes, and the sensor spreads that over its own.
double GlassViews::weight_of(glm::dvec2 pupil, const Source& source, double wavelength_nm) const {
    if (source.passed == 0) return 0;
    constexpr double step = 1e-5;
    const auto lands = [&](double x, double y) {
        const auto passage = glass_.follow(pupil, source.slope + glm::dvec2(x, y), wavelength_nm, softness_);
        return passage ? passage->on_sensor / (step * glass_.image_scale()) : glm::dvec2(NAN);
    };
    const glm::dvec2 own = lands(0, 0);
    const double spread = std::abs(glm::determinant(glm::dmat2(lands(step, 0) - own, lands(0, step) - own)));
    const double secant2 = 1 + glm::dot(source.slope, source.slope);
    return spread > 0.05 ? source.passed / (secant2 * secant2 * spread) : 0;
}

/// Off the axis, the pupil moves and grows.
double GlassViews::find_radius() const {
    const double usual = glass_.pupil_radius();
    double widest = 0.1 * usual;
    for (const double field : {0.0, 0.4, 0.7, 1.0}) {
        for (int i = 0; i < 1500; ++i) {
            const double radius = usual * most_pupil_radii * (i + 0.5) / 1500;
            if (radius <= widest) continue;
            const double angle = 2 * std::numbers::pi * std::numbers::phi * i;
            const glm::dvec2 pupil = radius * glm::dvec2(std::cos(angle), std::sin(angle));
            const glm::dvec2 on_sensor = field * half_sensor_;
            if (source_of(pupil, on_sensor, ideal_slope(pupil, on_sensor), yellow_nm).passed > 0) widest = radius;
        }
    }
    return widest;
}

/// Of the light that lands in the frame. The pupil moves with the angle, so each search starts where the last ended.
double GlassViews::widest_passed_rad() const {
    constexpr double step_rad = glm::radians(1.0);
    double widest = 0;
    double pupil = 0;
    for (int tried = 0; tried < 100 && widest < 88.5 * step_rad;) {
        const int strides = tried % 2 == 0 ? tried / 2 : -(tried + 1) / 2;
        const double moved = pupil + strides * glass_.pupil_radius() / 2;
        const auto passage = glass_.follow({moved, 0}, {std::tan(widest + step_rad), 0}, yellow_nm, softness_);
        const bool lands = passage && passage->passed > 0 && std::abs(passage->on_sensor.x) < glm::length(half_sensor_);
        tried = lands ? 0 : tried + 1;
        if (!lands) continue;
        widest += step_rad;
        pupil = moved;
    }
    return widest;
}

/// It goes out to the frame's corner in the steps that view() takes.
double GlassViews::widest_drawn_rad() const {
    const double cell = 2 * std::max(half_sensor_.x, half_sensor_.y) / cells_along;
    const double steepest = most_overscan * glm::length(half_sensor_) / glass_.image_scale();
    double widest = 0;
    for (int place = -6; place <= 6; ++place) {
        const glm::dvec2 pupil(most_pupil_radii * glass_.pupil_radius() * place / 6, 0);
        glm::dvec2 stray(0);
        for (int node = 0; node * cell < glm::length(half_sensor_) + cell; ++node) {
            const glm::dvec2 on_sensor(node * cell, 0);
            const Source source = source_of(pupil, on_sensor, ideal_slope(pupil, on_sensor) + stray, yellow_nm);
            stray = source.slope - ideal_slope(pupil, on_sensor);
            if (source.slope.x < steepest && weight_of(pupil, source, yellow_nm) > 0)
                widest = std::max(widest, source.slope.x);
        }
    }
    return std::atan(widest);
}

/// Whether the frame would be black where the glass lets light through. Each draw is a pinhole's view, which cannot be
/// as wide as a fisheye's.
bool GlassViews::is_too_wide() const {
    // The search for what is drawn goes in steps of a few degrees.
    return widest_passed_rad() > widest_drawn_rad() + glm::radians(8.0);
}

void GlassViews::refuse_if_too_wide() const {
    if (!is_too_wide()) return;
    CameraSetup longer = setup_;
    for (int step = 0; step < 40 && GlassViews(longer).is_too_wide(); ++step)
        longer.lens.focal_length_m = std::ceil(1100 * longer.lens.focal_length_m) / 1000;
    fail(
        "at {:g} mm the design {} is a fisheye that sees {:.0f}° off the axis, and doflab can draw only {:.0f}° "
        "through it. "
        "Set lens.focal_length to {:g} or more",
        1000 * setup_.lens.focal_length_m, glass_.design().name, glm::degrees(widest_passed_rad()),
        glm::degrees(widest_drawn_rad()), 1000 * longer.lens.focal_length_m);
}

GlassViews::View GlassViews::view(const LensDraw& draw) const {
    const glm::dvec2 pupil = glm::dvec2(draw.aperture) * radius_;
    const glm::dvec3 wavelengths = wavelengths_of(draw);
    const glm::ivec2 cells = glm::ceil(double{cells_along} * (half_sensor_ / std::max(half_sensor_.x, half_sensor_.y)));
    View view{setup_, Image(cells.x + 1, cells.y + 1, 4), Image(cells.x + 1, cells.y + 1, 4)};
    const auto each_node = [&](const auto& visit) {
        for (int y = 0; y <= cells.y; ++y) {
            // Outwards from the middle, so that each node's guess comes from one that more light gets to.
            for (int x = cells.x / 2; x <= cells.x; ++x) visit(x, y);
            for (int x = cells.x / 2; x-- > 0;) visit(x, y);
        }
    };
    const auto node_at = [&](int x, int y) { return 2.0 * glm::dvec2(x, y) / glm::dvec2(cells) - 1.0; };

    // Slopes are kept as the draw has them: sheared, and in halves of the ideal picture.
    const glm::dvec2 half_view = half_sensor_ / glass_.image_scale();
    std::vector<glm::dvec2> strays(view.warp.values.size() / 4);
    double overscan = 0.5;
    each_node([&](int x, int y) {
        const glm::dvec2 on_sensor = node_at(x, y) * half_sensor_;
        const glm::dvec2 ideal = ideal_slope(pupil, on_sensor);
        const int row = y * (cells.x + 1);
        const glm::dvec2 inner = strays[row + x + glm::sign(cells.x / 2 - x)];
        const Source green = source_of(pupil, on_sensor, ideal + inner * half_view, wavelengths.g);
        strays[row + x] = (green.slope - ideal) / half_view;
        view.warp.at(x, y)[2] = static_cast<float>(weight_of(pupil, green, wavelengths.g) / centre_weight_);
        if (green.passed == 0) return;
        const glm::dvec2 reach = glm::abs(node_at(x, y) + strays[row + x]);
        overscan = std::max({overscan, reach.x, reach.y});
        for (const int channel : {0, 2}) {
            // So near green, one step is enough.
            const auto other = glass_.follow(pupil, green.slope, wavelengths[channel], softness_);
            const glm::dvec2 farther = other ? (on_sensor - other->on_sensor) / half_sensor_ : glm::dvec2(0);
            for (const int axis : {0, 1}) view.fringes.at(x, y)[channel + axis] = static_cast<float>(farther[axis]);
        }
    });
    overscan = std::min(1.003 * overscan, most_overscan);
    each_node([&](int x, int y) {
        const glm::dvec2 found = (node_at(x, y) + strays[y * (cells.x + 1) + x]) / overscan;
        for (const int axis : {0, 1}) view.warp.at(x, y)[axis] = static_cast<float>((found - node_at(x, y))[axis] / 2);
    });
    for (float& value : view.fringes.values) value /= static_cast<float>(2 * overscan);

    view.setup.camera.tan_half_fov = static_cast<float>(half_view.y * overscan);
    view.setup.draw = draw;
    view.setup.sample = {draw.jitter_px, pupil / 1000.0, static_cast<float>(setup_.lens.focus_m)};
    return view;
}

}  // namespace doflab
