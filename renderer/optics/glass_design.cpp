#include "optics/glass_design.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text_scan.hpp"

namespace doflab {
namespace {

constexpr std::size_t most_surfaces = 100;

/// What is wrong with a surface, or "".
std::string fault_of(const GlassSurface& surface) {
    if (!(surface.diameter > 0)) return "the diameter must be over 0";
    if (surface.thickness < 0) return "the thickness is negative";
    if (surface.index != 0 && (surface.index < 1 || surface.index > 5))
        return fmt::format("the index is {:g}; glass has from 1 to 5, air 1 and the stop 0", surface.index);
    if (surface.abbe != 0 && surface.abbe < 5) return fmt::format("no glass has the Abbe number {:g}", surface.abbe);
    if (surface.radius != 0 && surface.diameter > 2 * std::abs(surface.radius))
        return fmt::format("a sphere of radius {:g} cannot be {:g} across", std::abs(surface.radius), surface.diameter);
    return "";
}

/// Separated by spaces, or as a spreadsheet saves them. Beside other separators, a comma is a decimal point.
std::vector<double> numbers_of(std::string line, const std::string& place) {
    std::erase(line, '"');
    const bool decimal_commas = line.find('.') == std::string::npos && line.find(", ") == std::string::npos &&
                                line.find_first_of(" \t;", line.find(',')) < line.find_last_of("0123456789");
    std::ranges::replace(line, ',', decimal_commas ? '.' : ' ');
    std::ranges::replace(line, ';', ' ');
    std::vector<double> numbers;
    for (std::string_view rest = line, word; !(word = take_word(rest)).empty();) {
        const std::optional<double> number = to_number<double>(word);
        if (!number || !(std::abs(*number) < 1e30)) fail("{}: \"{:.40}\" is not a number", place, word);
        numbers.push_back(*number);
    }
    return numbers;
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
    GlassDesign design{name};
    std::string stop_place;
    std::string last_place;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = take_line(text);
        const std::string place = fmt::format("{}:{}", name, number);
        const std::vector<double> row = numbers_of(std::string(line.substr(0, line.find('#'))), place);
        if (row.empty()) continue;
        if (row.size() != 4 && row.size() != 5)
            fail(
                "{}: a surface has 4 numbers (radius, thickness, index, diameter), or 5 with the Abbe number before "
                "the diameter. This line has {}",
                place, row.size());
        if (design.surfaces.size() == most_surfaces)
            fail("{}: a lens may have {} surfaces at most", place, most_surfaces);
        GlassSurface surface{row[0], row[1], row[2], row.size() == 5 ? row[3] : 0, row.back()};
        if (const std::string fault = fault_of(surface); !fault.empty()) fail("{}: {}", place, fault);
        if (surface.index == 0) {
            if (!stop_place.empty()) fail("{}: this is a second stop; the first is at {}", place, stop_place);
            stop_place = place;
            design.stop = design.surfaces.size();
            surface.index = 1;
        }
        design.surfaces.push_back(surface);
        last_place = place;
    }
    if (design.surfaces.empty()) fail("{}: holds no surfaces", name);
    if (stop_place.empty()) fail("{}: the table ends without a stop, which is a line whose index is 0", last_place);
    if (design.surfaces.back().index != 1) fail("{}: the last surface must be followed by air, of index 1", last_place);
    if (const double length = design.focal_length(); !(length > 0 && length < 1e7))
        fail("{}: these surfaces do not bring light to a focus", last_place);
    if (!(design.back_focus() > 0)) fail("{}: the focus lies inside the lens, before this surface", last_place);
    if (!(design.widest_fstop() > 0.1)) fail("{}: this stop is too near a focus to limit the light", stop_place);
    return design;
}

}  // namespace doflab
