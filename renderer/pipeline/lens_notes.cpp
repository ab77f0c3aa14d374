#include "pipeline/lens_notes.hpp"

#include <algorithm>

#include "base/digits.hpp"
#include "base/names.hpp"
#include "optics/glass_design.hpp"

namespace doflab {
namespace {

bool has_draws_from(const Technique& technique, DrawsFrom from) {
    return technique.draws && technique.draws->from == from;
}

/// Whether its GLSL uses that word, or a formula that name.
bool uses(const LoadedTechnique& technique, const char* word, std::string_view name) {
    const auto in_shader = [&](const PassProgram& program) { return program.source().uses(word); };
    const auto in_constant = [&](const Constant& constant) {
        return std::ranges::count(constant.value.names(), name) > 0;
    };
    const auto in_parameter = [&](const Parameter& parameter) {
        return parameter.follows && std::ranges::count(parameter.follows->names(), name) > 0;
    };
    return std::ranges::any_of(technique.programs, in_shader) ||
           std::ranges::any_of(technique.manifest.constants, in_constant) ||
           std::ranges::any_of(technique.manifest.parameters, in_parameter);
}

}  // namespace

bool draws_through_glass(const Catalog& catalog, const Pane& pane) {
    return std::ranges::any_of(catalog.chain(pane.technique), [](const auto& technique) {
        return has_draws_from(technique->manifest, DrawsFrom::glass);
    });
}

std::vector<std::string> lens_notes(const Catalog& catalog, const Lens& lens, const Pane& pane) {
    std::vector<std::string> notes;
    for (const auto& loaded : catalog.chain(pane.technique)) {
        const Technique& technique = loaded->manifest;
        if (technique.passes.empty() || technique.on_each_draw) continue;
        const bool glass = has_draws_from(technique, DrawsFrom::glass);
        const bool shaped = glass || has_draws_from(technique, DrawsFrom::points);
        std::vector<std::string> ignored;
        const auto note = [&](const char* part, bool set, bool honoured) {
            if (set && !honoured) ignored.emplace_back(part);
        };
        note("blades", lens.blades >= 3, shaped || uses(*loaded, "lens_blades", key::lens::blades));
        note("roundness", lens.blades >= 3 && lens.roundness > 0,
             shaped || uses(*loaded, "lens_roundness", key::lens::roundness));
        note("mask", lens.mask != nullptr, shaped || uses(*loaded, "in_aperture_mask", "lens.masked"));
        note("squeeze", lens.squeeze != 1, shaped || uses(*loaded, "lens_squeeze", key::lens::squeeze));
        note("cat's eye", lens.cat_eye > 0, !glass && uses(*loaded, "barrel_middle", key::lens::cat_eye));
        note("tilt", lens.tilt != glm::dvec2(0),
             !glass && (shaped || uses(*loaded, "lens_coc_px", "lens.tilted") ||
                        uses(*loaded, "LENS_IS_TILTED", "lens.tilted")));
        if (!ignored.empty()) notes.push_back("ignores the " + join(ignored, ", "));
        if (glass && lens.fstop < 0.97 * lens.design->widest_fstop())
            notes.push_back("wide open at f/" + in_digits(lens.design->widest_fstop(), 2));
    }
    return notes;
}

}  // namespace doflab
