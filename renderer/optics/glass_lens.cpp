#include "optics/glass_lens.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/digits.hpp"
#include "base/error.hpp"
#include "optics/aperture.hpp"

namespace doflab {

GlassLens::GlassLens(const Lens& lens) : lens_(lens), design_(*lens.design) {
    const double scale = 1000 * lens.focal_length_m / design_.focal_length();
    for (GlassSurface& surface : design_.surfaces) {
        for (double* length : {&surface.radius, &surface.thickness, &surface.diameter}) *length *= scale;
    }
    lens_.fstop = std::max(lens.fstop, design_.widest_fstop());
    const double pupil = design_.pupil_depth();
    double vertex = -pupil;
    for (const GlassSurface& surface : design_.surfaces)
        vertices_.push_back(std::exchange(vertex, vertex + surface.thickness));

    const double focus = 1000 * lens.focus_m;
    const ParaxialRay marginal = design_.paraxial(1 - pupil / focus, 1 / focus);
    if (focus <= pupil || !(marginal.angle < 0) || !(marginal.crossing() > 0))
        fail("the design {} cannot focus as near as {} m at {} mm", design_.name, in_digits(lens.focus_m, 3),
             in_digits(1000 * lens.focal_length_m, 3));
    sensor_ = vertices_.back() + marginal.crossing();
    for (const double height : marginal.heights) gains_.push_back(std::max(std::abs(height), 1e-3));
    const ParaxialRay chief = design_.paraxial(-pupil, 1);
    image_scale_ = chief.heights.back() + marginal.crossing() * chief.angle;
}

std::optional<GlassLens::Passage> GlassLens::follow(glm::dvec2 pupil, glm::dvec2 slope, double wavelength_nm,
                                                    double softness, std::vector<glm::dvec3>* path) const {
    glm::dvec3 point(pupil, 0);
    glm::dvec3 ray = glm::normalize(glm::dvec3(-slope, 1));
    double before = 1;
    double passed = 1;
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
        const GlassSurface& surface = design_.surfaces[i];
        const double curvature = surface.curvature();
        // From the vertex's plane to the sphere, in a form that also holds for a flat one (Welford 1986).
        point += ray * ((vertices_[i] - point.z) / ray.z);
        const double sag = curvature * (point.x * point.x + point.y * point.y);
        const double along = ray.z - curvature * (point.x * ray.x + point.y * ray.y);
        const double cosine = std::sqrt(along * along - curvature * sag);
        point += ray * (sag / (along + cosine));
        const double index = surface.index_at(wavelength_nm);
        const double ratio = before / index;
        const double bent = std::sqrt(1 - ratio * ratio * (1 - cosine * cosine));
        ray = ratio * ray +
              (glm::dvec3(0, 0, 1) - curvature * (point - glm::dvec3(0, 0, vertices_[i]))) * (bent - ratio * cosine);
        if (!(ray.z > 0)) return std::nullopt;
        before = index;

        if (path != nullptr && passed > 0.5) path->push_back(point);
        const double clearance = surface.diameter / 2 - glm::length(glm::dvec2(point));
        passed = std::min(passed, std::clamp(0.5 + clearance / (softness * gains_[i]), 0.0, 1.0));
        if (i == design_.stop && passed > 0)
            passed =
                std::min(passed, transmission(lens_, glm::dvec2(point) / stop_radius(), softness / pupil_radius()));
    }
    point += ray * ((sensor_ - point.z) / ray.z);
    if (path != nullptr && passed > 0.5) path->push_back(point);
    return Passage{-glm::dvec2(point), passed};
}

}  // namespace doflab
