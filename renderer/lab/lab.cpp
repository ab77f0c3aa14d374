#include "lab/lab.hpp"

#include <algorithm>
#include <thread>

#include "base/hash.hpp"
#include "image/resample.hpp"
#include "lab/first_view.hpp"
#include "lab/meter.hpp"

namespace doflab {
namespace {

std::uint64_t picture_signature(const View& view) {
    return Hash()
        .add(view.shot.camera.size_px, view.shot.camera.far_m, view.settings.number("picture.highlight_gain"))
        .value();
}

}  // namespace

Lab::Lab(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings)
    : catalog_(catalog), input_(std::move(input)) {
    if (input_->scene) {
        renderer_.emplace(input_->scene);
        for (auto& frames : frames_) frames = std::make_unique<TemporalFrames>(*renderer_);
    }
    configure(settings);
}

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
            metered_stops(picture(resolve_view(*input_, settings.with({{"scene.light", "direct"}}))));
}

View Lab::resolve(const Settings& settings) {
    View view = resolve_view(*input_, settings);
    if (view.to_meter && renderer_) {
        if (*view.to_meter != metered_.settings) meter(*view.to_meter, nullptr);
        double stops = metered_.stops;
        if (metered_.direct_stops && chooses_light(settings)) {
            stops = *metered_.direct_stops;
            view = resolve_view(*input_, settings.with({{"scene.light", "direct"}}));
            view.notices.emplace_back(
                "no light gets to this view, so the sky shines through the walls (scene.light = direct)");
        }
        if (!settings.contains("display.exposure")) view.settings["display.exposure"] = stops;
    }
    view.shot.scene.has_geometry = renderer_.has_value();
    view.look.traced = light_for(view);
    return view;
}

void Lab::configure(const Settings& settings, double reduction) {
    view_ = resolve(settings);
    settings_ = settings;
    reduction_ = reduction;
    slot_ = reduction > 1 ? 1 : 0;
    glm::ivec2& size = view_.shot.camera.size_px;
    size = glm::max(glm::ivec2(glm::round(glm::dvec2(size) / reduction)), 1);
    if (renderer_) frames().set_view(view_.shot.camera, view_.look, view_.shot.temporal);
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

bool Lab::frame_is_current() const {
    return renderer_ ? frames().is_current() : settled();
}

bool Lab::settled() const {
    return renderer_ ? frames().settled() : picture_signatures_.at(slot_) == picture_signature(view_);
}

void Lab::advance() {
    if (renderer_) return frames().advance();
    if (settled()) return;
    const Camera& camera = view_.shot.camera;
    Image color = resampled(input_->picture->color, camera.size_px.x, camera.size_px.y);
    raise_highlights(color, view_.settings.number("picture.highlight_gain"));
    picture_frames_.at(slot_) = frame_from_pictures(
        std::move(color), resampled(input_->picture->depth, camera.size_px.x, camera.size_px.y, Shrink::nearest),
        camera.far_m);
    picture_signatures_.at(slot_) = picture_signature(view_);
}

Task Lab::settle() {
    co_yield wait_for_light();
    for (float drawn = 0; !settled(); ++drawn) {
        advance();
        co_yield drawn / Antialiaser::settled_samples;
    }
}

const Frame& Lab::frame() const {
    return renderer_ ? frames().frame() : picture_frames_.at(slot_);
}

void Lab::need_geometry(std::string_view for_what) const {
    if (!renderer_) fail("{} needs a scene's geometry, and {} is a picture with depth", for_what, input_->name);
}

std::shared_ptr<Accumulation> Lab::accumulation(const Plan& plan, bool shared) {
    need_geometry(plan.drawing->manifest.id);
    auto& all = accumulations_.at(slot_);
    const auto is_wanted = [&](const auto& one) { return shared && one->is_of(view_) && one->plan().draws_as(plan); };
    const auto is_spare = [&](const auto& one) {
        return shared && one.use_count() == 1 &&
               (!one->is_of(view_) || (one->plan().drawing == plan.drawing && !one->done()));
    };
    auto found = std::ranges::find_if(all, is_wanted);
    if (found == all.end()) {
        found = std::ranges::find_if(all, is_spare);
        auto made = found != all.end() ? *found : std::make_shared<Accumulation>(renderer_.value());
        made->start(plan, view_);
        if (!shared) return made;
        if (found == all.end()) found = all.insert(found, made);
    }
    std::rotate(all.begin(), found, found + 1);
    std::shared_ptr<Accumulation> wanted = all.front();
    // Of those that nobody holds, the last two from points stay: they take long to make, and little memory to keep.
    int kept = 0;
    std::erase_if(all, [&](const auto& one) {
        return one.use_count() == 1 && (!one->is_of(view_) || !one->plan().draws_pinholes() || ++kept > 2);
    });
    return wanted;
}

int Lab::drawn(const Plan& plan) const {
    for (const auto& one : accumulations_.at(slot_)) {
        if (one->is_of(view_) && one->plan().draws_as(plan)) return one->drawn();
    }
    return 0;
}

void Lab::draw_scene(SceneTargets& targets) {
    if (renderer_) renderer_->draw(view_.shot.camera, {}, targets);
}

}  // namespace doflab
