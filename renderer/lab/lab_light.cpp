// How a lab's view gets its traced light, and the exposure that suits it.
#include <thread>

#include "lab/first_view.hpp"
#include "lab/lab.hpp"
#include "lab/meter.hpp"

namespace doflab {

std::shared_ptr<const TracedLight> Lab::light_for(const View& view) const {
    // An earlier look's light stands in while the sun or the sky is changed, so that the picture does not flash.
    const bool fits = view.look.world_from_scene == lit_look_.world_from_scene && view.look.stage == lit_look_.stage &&
                      view.look.world_from_stage == lit_look_.world_from_stage;
    return view.traces_light && fits ? lit_look_.traced : nullptr;
}

void Lab::meter(const Settings& settings, const std::shared_ptr<const TracedLight>& own_light) {
    View small = resolve_view(*input_, settings);
    const auto picture = [&](const View& view) {
        SceneTargets targets;
        renderer_->set_look(view.look);
        const Frame frame = renderer_->draw(view.shot.camera, {}, targets);
        renderer_->set_look(view_.look);
        return frame.color.texture->read(3);
    };
    small.look.traced = own_light ? own_light : light_for(small);
    const Image seen = picture(small);
    metered_ = {settings, metered_stops(seen), own_light || !small.traces_light};
    if (own_light && is_pitch_dark(seen))
        metered_.direct_stops =
            metered_stops(picture(resolve_view(*input_, settings.with({{key::scene::light, "direct"}}))));
}

View Lab::resolve(const Settings& settings) {
    View view = resolve_view(*input_, settings);
    if (view.to_meter && renderer_) {
        if (*view.to_meter != metered_.settings) meter(*view.to_meter, nullptr);
        double stops = metered_.stops;
        if (metered_.direct_stops && chooses_light(settings)) {
            stops = *metered_.direct_stops;
            view = resolve_view(*input_, settings.with({{key::scene::light, "direct"}}));
            view.notices.emplace_back(
                "no light gets to this view, so the sky shines through the walls (scene.light = direct)");
        }
        if (!settings.contains(key::display::exposure))
            (view.unmoved.contains(key::display::exposure) ? view.unmoved : view.settings)
                .set(key::display::exposure, stops);
    }
    view.shot.scene.has_geometry = renderer_.has_value();
    view.look.traced = light_for(view);
    return view;
}

bool Lab::is_lit() const {
    return !view_.traces_light || (light_is_full_ && LightJobs::are_lit_alike(lit_look_, view_.look) &&
                                   (!view_.to_meter || metered_.is_final));
}

bool Lab::take_light() {
    using enum LightJob::Level;
    if (is_lit()) return false;
    const auto job_for = [&](const Look& look, LightJob::Level level) -> const LightJob& {
        const LightJob& job = input_->light_jobs->job_for(look, level, *renderer_, input_->body);
        renderer_->set_look(view_.look);
        return job;
    };
    const LightJob& job = job_for(view_.look, full);
    light_fraction_ = job.fraction();
    std::shared_ptr<const TracedLight> light = job.result(full);
    const bool is_full = light != nullptr;
    if (!is_full) light = job.result(rough);

    if (view_.to_meter && !metered_.is_final) {
        const auto own_light = job_for(resolve_view(*input_, *view_.to_meter).look, rough).result(rough);
        if (!own_light) return false;
        meter(*view_.to_meter, own_light);
    } else if (!light || light == lit_look_.traced) {
        return false;
    }
    if (light) {
        lit_look_ = view_.look;
        lit_look_.traced = light;
        light_is_full_ = is_full;
    }
    configure(Settings(settings_), reduction_);
    if (!view_.traces_light) input_->light_jobs->clear();
    ++light_version_;
    return true;
}

Task Lab::wait_for_light() {
    if (!is_lit()) co_yield "Tracing the light";
    while (!is_lit()) {
        if (!take_light()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
        co_yield light_fraction_;
    }
}

}  // namespace doflab
