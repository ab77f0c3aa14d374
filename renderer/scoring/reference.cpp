#include "scoring/reference.hpp"

#include <cmath>
#include "base/names.hpp"
#include "metrics/metrics.hpp"
#include "pipeline/panes.hpp"
#include "view/lens_settings.hpp"

namespace doflab {

bool has_reference(const Lab& lab) {
    return lab.input()->scene || !lab.view().settings.get_or(key::reference::picture, "").empty();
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
    half.source.buffer = draws->halfway();
    Displayed displayed;
    lab.display().update(displayed, half, lab.view());
    return region_psnr(lab, displayed.texture->read8(3), finished.picture(lab, false));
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
