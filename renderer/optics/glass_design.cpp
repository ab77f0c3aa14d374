#include "optics/glass_design.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "optics/lens_files.hpp"

namespace doflab {
namespace {

/// What is wrong with a surface, or "".
std::string fault_of(const GlassSurface& surface) {
    for (const double number : {surface.radius, surface.thickness, surface.index, surface.abbe, surface.diameter}) {
        if (!(std::abs(number) < 1e30)) return "only a radius may be infinite";
    }
    if (!(surface.diameter > 0)) return "the diameter must be over 0";
    if (surface.thickness < 0) return "the thickness is negative";
    if (surface.index < 1 || surface.index > 5)
        return fmt::format("the index is {:g}; glass has from 1 to 5, air 1 and the stop 0", surface.index);
    if (surface.abbe != 0 && surface.abbe < 5) return fmt::format("no glass has the Abbe number {:g}", surface.abbe);
    if (surface.radius != 0 && surface.diameter > 2 * std::abs(surface.radius))
        return fmt::format("a sphere of radius {:g} cannot be {:g} across", std::abs(surface.radius), surface.diameter);
    return "";
}

/// The one that is marked. Where air is left blank the stop may be too, and it is then the one flat surface in air.
std::size_t find_stop(const std::vector<ListedSurface>& listed) {
    std::vector<std::size_t> marked;
    std::vector<std::size_t> flat_in_air;
    for (std::size_t i = 0; i < listed.size(); ++i) {
        const GlassSurface& surface = listed[i].surface;
        if (listed[i].is_stop) marked.push_back(i);
        if (surface.radius == 0 && surface.index == 1 && (i == 0 || listed[i - 1].surface.index == 1))
            flat_in_air.push_back(i);
    }
    if (marked.size() > 1)
        fail("{}: this is a second stop; the first is at {}", listed[marked[1]].place, listed[marked[0]].place);
    if (marked.empty() && flat_in_air.size() != 1)
        fail("{}: the table ends without a stop, which is a line whose index is 0", listed.back().place);
    return marked.empty() ? flat_in_air[0] : marked[0];
}

}  // namespace

double GlassSurface::index_at(double wavelength_nm) const {
    // Cauchy's two terms. The Abbe number gives the step from the F line to the C line.
    const auto term = [](double nm) { return 1 / (nm * nm); };
    return abbe == 0
               ? index
               : index + (index - 1) / abbe * (term(wavelength_nm) - term(yellow_nm)) / (term(486.1) - term(656.3));
}

ParaxialRay GlassDesign::paraxial(double height, double angle) const {
    ParaxialRay ray{{}, angle};
    double before = 1;
    for (const GlassSurface& surface : surfaces) {
        ray.angle = (before * ray.angle - height * (surface.index - before) * surface.curvature()) / surface.index;
        ray.heights.push_back(height);
        height += surface.thickness * ray.angle;
        before = surface.index;
    }
    return ray;
}

double GlassDesign::widest_fstop() const {
    return focal_length() * std::abs(paraxial(1, 0).heights[stop]) / surfaces[stop].diameter;
}

GlassDesign parse_glass_design(std::string_view text, const std::string& name) {
    const std::vector<ListedSurface> listed = is_zemax(text) ? read_zemax(text, name) : read_lens_table(text, name);
    if (listed.empty()) fail("{}: holds no surfaces", name);
    GlassDesign design{name};
    for (const ListedSurface& row : listed) {
        if (design.surfaces.size() == most_surfaces) fail_as_too_long(row.place);
        if (const std::string fault = fault_of(row.surface); !fault.empty()) fail("{}: {}", row.place, fault);
        design.surfaces.push_back(row.surface);
    }
    design.stop = find_stop(listed);
    const std::string& stop_place = listed[design.stop].place;
    const std::string& last_place = listed.back().place;
    if (design.surfaces.back().index != 1) fail("{}: the last surface must be followed by air, of index 1", last_place);
    if (const double length = design.focal_length(); !(length > 0 && length < 1e7))
        fail("{}: these surfaces do not bring light to a focus", last_place);
    if (!(design.back_focus() > 0)) fail("{}: the focus lies inside the lens, before this surface", last_place);
    if (!(design.widest_fstop() > 0.1)) fail("{}: this stop is too near a focus to limit the light", stop_place);
    return design;
}

}  // namespace doflab
