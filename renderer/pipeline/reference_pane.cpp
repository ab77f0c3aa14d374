#include "pipeline/reference_pane.hpp"

#include <algorithm>
#include "base/names.hpp"
#include "input/own_picture.hpp"
#include "pipeline/lens_notes.hpp"
#include "pipeline/panes.hpp"
#include "view/lens_settings.hpp"

namespace doflab {

Pane reference_for(const Catalog& catalog, const Pane& pane) {
    Pane reference{.settings = own_lens(pane)};
    reference.settings.erase(key::glass::design);
    Settings own = pane.settings;
    reference.settings.merge(own.take_group(catalog.bundled_id(usual_tone_map)));
    std::vector<std::string> ids;
    for (const auto& technique : catalog.chain(pane.technique)) {
        const Technique& manifest = technique->manifest;
        if (const std::string truth = catalog.truth_of(manifest.effect); !truth.empty()) {
            if (std::ranges::count(ids, truth) == 0) ids.push_back(truth);
            reference.settings.merge(own.take_group(truth));
            continue;
        }
        ids.push_back(manifest.id);
        reference.settings.merge(own.take_group(manifest.id));
        // Before draws of another's it runs on each whatever its switch says, so panes that differ in that share one.
        if (manifest.on_each_draw) reference.settings.erase(manifest.id + "." + manifest.on_each_draw->text());
    }
    reference.technique = join(ids, "+");
    return reference;
}

bool has_truth(const Catalog& catalog, const Pane& pane) {
    return std::ranges::any_of(catalog.chain(pane.technique),
                               [&](const auto& one) { return !catalog.truth_of(one->manifest.effect).empty(); });
}

bool is_reference(const Catalog& catalog, const Pane& pane) {
    return has_truth(catalog, pane) && reference_for(catalog, pane).technique == tidy_technique(pane.technique);
}

bool can_be_scored(const Catalog& catalog, const Pane& pane) {
    return has_truth(catalog, pane) && !is_reference(catalog, pane) && !draws_through_glass(catalog, pane);
}

Pane scored_against(const Catalog& catalog, const Settings& settings, const Pane& pane) {
    const std::string file = settings.get_or(key::reference::picture, "");
    return file.empty() ? reference_for(catalog, pane) : Pane{"none", "", {{key::pane::picture, file}}};
}

bool is_reference_picture(const Settings& settings, const Pane& pane) {
    return shows_picture(pane) && picture_file(pane) == settings.get_or(key::reference::picture, "");
}

}  // namespace doflab
