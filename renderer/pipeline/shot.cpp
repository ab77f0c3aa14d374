#include "pipeline/shot.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "image/resample.hpp"

namespace doflab {

std::uint64_t Shot::picture_signature() const {
    const Camera& camera = view_.setup.camera;
    const bool needs_lens = scene_.input->picture->along_rays || extras_.normal;
    return Hash()
        .add(camera.size_px, camera.far_m, needs_lens ? camera.tan_half_fov : 0, extras_.normal,
             view_.settings.get(key::picture::highlight_gain))
        .value();
}

Shot::Shot(LoadedScene& scene)
    : scene_(scene), frames_(scene.renderer ? std::make_unique<TemporalFrames>(*scene.renderer) : nullptr) {}

void Shot::set_view(View view) {
    if (has_own_depths_) view.setup.depths = view_.setup.depths;
    view_ = std::move(view);
    update_frames();
}

void Shot::supply(const std::shared_ptr<const FrameExtras>& asker) {
    std::erase_if(askers_, [&](const auto& other) { return other.expired() || other.lock() == asker; });
    askers_.push_back(asker);
    update_frames();
}

void Shot::update_frames() {
    extras_ = {};
    for (const auto& asker : askers_) {
        if (const auto wanted = asker.lock()) extras_ = extras_ | *wanted;
    }
    if (frames_) frames_->set_view(view_.setup, view_.look, extras_);
}

bool Shot::settled() const {
    return frames_ ? frames_->settled() : picture_signature_ == picture_signature();
}

void Shot::advance() {
    if (settled()) return;
    const bool is_new = !is_current();
    frames_ ? frames_->advance() : draw_picture();
    if (!is_new && !settled()) return;
    view_.setup.depths = scene_.depth_sampler.sample(frame());
    has_own_depths_ = true;
}

void Shot::advance_running() {
    if (!frames_) return advance();
    frames_->advance_running();
    // Only one sample in 17 is renewed in each frame, so that parameters which follow them do not shake with the
    // jitter.
    constexpr std::size_t turns = 17;
    auto depths = std::make_shared<std::vector<DepthSample>>(*scene_.depth_sampler.sample(frame()));
    for (std::size_t i = 0; has_own_depths_ && i < depths->size(); ++i) {
        if ((i + running_frames_) % turns != 0) (*depths)[i] = (*view_.setup.depths)[i];
    }
    ++running_frames_;
    view_.setup.depths = depths;
    has_own_depths_ = true;
}

void Shot::draw_picture() {
    const Camera& camera = view_.setup.camera;
    const Picture& picture = *scene_.input->picture;
    Image color = resampled(picture.color, camera.size_px.x, camera.size_px.y);
    raise_highlights(color, view_.settings.get(key::picture::highlight_gain));
    Image depth = resampled(picture.z_for(camera.tan_half_fov), camera.size_px.x, camera.size_px.y, Shrink::nearest);
    picture_frame_ = frame_from_pictures(std::move(color), std::move(depth), camera.far_m);
    if (extras_.normal) picture_frame_.normal = scene_.depth_normals.rebuilt(picture_frame_.depth, camera);
    picture_signature_ = picture_signature();
}

std::shared_ptr<FrameSource> Shot::accumulation(const Plan& plan, bool shared) {
    auto& all = accumulations_;
    const auto is_wanted = [&](const auto& one) { return shared && one->is_of(view_) && one->plan().draws_as(plan); };
    const auto is_spare = [&](const auto& one) {
        return shared && one.use_count() == 1 &&
               (!one->is_of(view_) || (one->plan().drawing == plan.drawing && one->lacks_draws()));
    };
    auto found = std::ranges::find_if(all, is_wanted);
    if (found == all.end()) {
        found = std::ranges::find_if(all, is_spare);
        auto made = found != all.end() ? *found : std::make_shared<FrameSource>();
        made->set(plan, view_, frames());
        if (!shared) return made;
        if (found == all.end()) found = all.insert(found, made);
    }
    std::rotate(all.begin(), found, found + 1);
    std::shared_ptr<FrameSource> wanted = all.front();
    // Keep the two newest accumulations of lens samples that no pane uses, so that switching back is instant.
    int kept = 0;
    std::erase_if(all, [&](const auto& one) {
        return one.use_count() == 1 && (!one->is_of(view_) || !one->plan().draws_pinholes() || ++kept > 2);
    });
    return wanted;
}

int Shot::drawn(const Plan& plan) const {
    for (const auto& one : accumulations_) {
        if (one->is_of(view_) && one->plan().draws_as(plan)) return one->drawn();
    }
    return 0;
}

}  // namespace doflab
