#include "pipeline/view_light.hpp"

#include "view/meter.hpp"
#include "view/offered_views.hpp"

namespace doflab {

std::shared_ptr<const TracedLight> ViewLight::light_for(const View& view) const {
    // An earlier look's light stands in while the sun or the sky is changed, so that the picture does not flash.
    const bool fits = view.look.world_from_scene == lit_look_.world_from_scene && view.look.stage == lit_look_.stage &&
                      view.look.world_from_stage == lit_look_.world_from_stage;
    return view.traces_light && fits ? lit_look_.traced : nullptr;
}

ViewLight::Exposure ViewLight::measure(const Input& input, const Settings& settings,
                                       const std::shared_ptr<const TracedLight>& own_light) {
    const auto picture = [&](const View& view) {
        SceneTargets targets;
        renderer_.set_look(view.look);
        return renderer_.draw(view.setup.camera, {}, targets).color.texture->read(3);
    };
    View small = resolve_view(input, settings);
    small.look.traced = own_light ? own_light : light_for(small);
    const Image seen = picture(small);
    Exposure exposure{settings, metered_stops(seen), own_light || !small.traces_light};
    if (own_light && is_pitch_dark(seen))
        exposure.direct_stops =
            metered_stops(picture(resolve_view(input, settings.with({{key::scene::light, "direct"}}))));
    return exposure;
}

void ViewLight::meter(const Input& input, const View& view) {
    if (view.to_meter && *view.to_meter != exposure_.metered) exposure_ = measure(input, *view.to_meter, nullptr);
}

bool ViewLight::advance(const Input& input, const View& view) {
    using enum LightJob::Level;
    const LightJob& job = jobs_->job_for(view.look, full, renderer_, input);
    fraction_ = job.fraction();
    std::shared_ptr<const TracedLight> light = job.result(full);
    const bool is_full = light != nullptr;
    if (!is_full) light = job.result(rough);

    if (view.to_meter && !exposure_.is_final) {
        const auto own_light =
            jobs_->job_for(resolve_view(input, *view.to_meter).look, rough, renderer_, input).result(rough);
        if (!own_light) return false;
        exposure_ = measure(input, *view.to_meter, own_light);
    } else if (!light || light == lit_look_.traced) {
        return false;
    }
    if (light) {
        lit_look_ = view.look;
        lit_look_.traced = light;
        light_is_full_ = is_full;
    }
    return true;
}

View ViewLight::applied_to(View view, const Input& input, const Settings& settings) const {
    if (view.to_meter) {
        double stops = exposure_.stops;
        if (exposure_.direct_stops && chooses_light(settings)) {
            stops = *exposure_.direct_stops;
            view = resolve_view(input, settings.with({{key::scene::light, "direct"}}));
            view.notices.emplace_back(
                "no light gets to this view, so the sky shines through the walls (scene.light = direct)");
        }
        if (!settings.contains(key::display::exposure))
            (view.unmoved.contains(key::display::exposure) ? view.unmoved : view.settings)
                .set(key::display::exposure, stops);
    }
    view.look.traced = light_for(view);
    return view;
}

bool ViewLight::is_final(const View& view) const {
    return !view.traces_light ||
           (light_is_full_ && LightJobs::are_lit_alike(lit_look_, view.look) && (!view.to_meter || exposure_.is_final));
}

}  // namespace doflab
