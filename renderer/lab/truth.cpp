#include "lab/truth.hpp"

#include "base/names.hpp"
#include "lab/lens_settings.hpp"
#include "metrics/metrics.hpp"

namespace doflab {

Pane truth_of(const Catalog& catalog, const Pane& pane) {
    Pane truth{.settings = own_lens(pane)};
    truth.settings.erase(key::glass::design);
    std::vector<std::string> ids;
    Settings own = pane.settings;
    for (const auto& technique : catalog.chain(pane.technique)) {
        const Technique& manifest = technique->manifest;
        if (!manifest.on_each_draw) continue;
        ids.push_back(manifest.id);
        truth.settings.merge(own.take_group(manifest.id));
        // Before draws of another's it runs on each whatever its switch says, so panes that differ in that share one.
        truth.settings.erase(manifest.id + "." + manifest.on_each_draw->text());
    }
    ids.emplace_back(reference_id);
    truth.technique = join(ids, "+");
    return truth;
}

bool is_truth(const Catalog& catalog, const Pane& pane) {
    return truth_of(catalog, pane).technique == tidy_technique(pane.technique);
}

Region region_of(const Settings& settings) {
    return {{settings.get_or(key::region::x, 0.0), settings.get_or(key::region::y, 0.0)},
            {settings.get_or(key::region::width, 1.0), settings.get_or(key::region::height, 1.0)}};
}

void set_region(Settings& settings, const Region& region) {
    for (const auto& [key, value] : {std::pair(key::region::x, region.corner.x),
                                     {key::region::y, region.corner.y},
                                     {key::region::width, region.size.x},
                                     {key::region::height, region.size.y}}) {
        settings[key] = value;
        if (region == Region()) settings.erase(key);
    }
}

double region_psnr(const Lab& lab, const Image8& picture, const Image8& truth) {
    const Region region = region_of(lab.view().settings);
    return psnr(to_float(region.of(picture)), to_float(region.of(truth)));
}

double noise_psnr(Lab& lab, const Pipeline& finished) {
    const Accumulation* draws = finished.accumulation();
    if (draws == nullptr || !draws->halfway().texture) return 0;
    // Of two halves A and B, the mean's error is about (A − B) / 2, which is A less the mean.
    Shown half = finished.shown();
    half.source.buffer = draws->halfway();
    Displayed displayed;
    lab.display().update(displayed, half, lab.view());
    return region_psnr(lab, displayed.texture->read8(3), finished.picture(lab, false));
}

Task render_truth(Lab& lab, Truth& truth) {
    Pipeline pipeline;
    co_yield pipeline.finish(lab, truth.pane);
    truth.title = lab.catalog().title(truth.pane.technique);
    truth.picture = pipeline.picture(lab, false);
    truth.samples = pipeline.accumulation() != nullptr ? pipeline.accumulation()->wanted() : 0;
    truth.psnr = noise_psnr(lab, pipeline);
}

}  // namespace doflab
