#include "pipeline/reference_pane.hpp"

#include "base/names.hpp"
#include "input/own_picture.hpp"
#include "pipeline/lens_notes.hpp"
#include "pipeline/panes.hpp"
#include "view/lens_settings.hpp"

namespace doflab {

Pane reference_for(const Catalog& catalog, const Pane& pane) {
    Pane reference{.settings = own_lens(pane)};
    reference.settings.erase(key::glass::design);
    std::vector<std::string> ids;
    Settings own = pane.settings;
    for (const auto& technique : catalog.chain(pane.technique)) {
        const Technique& manifest = technique->manifest;
        if (!manifest.on_each_draw) continue;
        ids.push_back(manifest.id);
        reference.settings.merge(own.take_group(manifest.id));
        // Before draws of another's it runs on each whatever its switch says, so panes that differ in that share one.
        reference.settings.erase(manifest.id + "." + manifest.on_each_draw->text());
    }
    ids.push_back(catalog.bundled_id(reference_id));
    reference.technique = join(ids, "+");
    return reference;
}

bool is_reference(const Catalog& catalog, const Pane& pane) {
    return reference_for(catalog, pane).technique == tidy_technique(pane.technique);
}

bool can_be_scored(const Catalog& catalog, const Pane& pane) {
    return !is_reference(catalog, pane) && !draws_through_glass(catalog, pane);
}

Pane scored_against(const Catalog& catalog, const Settings& settings, const Pane& pane) {
    const std::string file = settings.get_or(key::reference::picture, "");
    return file.empty() ? reference_for(catalog, pane) : Pane{"none", "", {{key::pane::picture, file}}};
}

bool is_reference_picture(const Settings& settings, const Pane& pane) {
    return shows_picture(pane) && picture_file(pane) == settings.get_or(key::reference::picture, "");
}

}  // namespace doflab
