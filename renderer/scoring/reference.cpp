#include "scoring/reference.hpp"

#include <algorithm>
#include <cmath>
#include "base/names.hpp"
#include "metrics/metrics.hpp"
#include "pipeline/panes.hpp"
#include "pipeline/reference_pane.hpp"
#include "view/lens_settings.hpp"

namespace doflab {

bool has_reference(const Lab& lab) {
    return lab.input()->scene || !lab.view().settings.get_or(key::reference::picture, "").empty();
}

bool has_reference_for(const Lab& lab, const Pane& pane) {
    const Catalog& catalog = lab.catalog();
    if (!lab.view().settings.get_or(key::reference::picture, "").empty()) return true;
    const auto must_draw = [](const auto& technique) { return technique->manifest.must_draw(); };
    return has_truth(catalog, pane) &&
           (lab.input()->scene ||
            std::ranges::none_of(catalog.chain(reference_for(catalog, pane).technique), must_draw));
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

double region_psnr(const Lab& lab, const Image8& picture, const Image8& reference) {
    const Region region = region_of(lab.view().settings);
    return psnr(to_float(region.of(picture)), to_float(region.of(reference)));
}

double noise_psnr(Lab& lab, const Pipeline& finished) {
    const FrameSource* draws = finished.own_draws();
    if (draws == nullptr || !draws->halfway().texture) return 0;
    // Of two halves A and B, the mean's error is about (A − B) / 2, which is A less the mean.
    Shown half = finished.shown();
    // Later stages have not run on the half, so the mean is compared as it was before them.
    half.source.encoded = false;
    const auto picture_of = [&](const Buffer& buffer) {
        half.source.buffer = buffer;
        Displayed displayed;
        lab.display().update(displayed, half, lab.view());
        return displayed.texture->read8(3);
    };
    return region_psnr(lab, picture_of(draws->halfway()), picture_of(finished.input().color));
}

Task render_reference(Lab& lab, ReferencePicture& reference) {
    Pipeline pipeline;
    co_yield pipeline.finish(lab, reference.pane);
    reference.title = pane_title(lab.catalog(), reference.pane);
    reference.picture = pipeline.picture(lab, false);
    reference.samples = pipeline.own_draws() != nullptr ? pipeline.own_draws()->wanted() : 0;
    reference.psnr = shows_picture(reference.pane) ? HUGE_VAL : noise_psnr(lab, pipeline);
}

}  // namespace doflab
