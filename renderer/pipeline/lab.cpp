#include "pipeline/lab.hpp"

#include <algorithm>
#include <thread>

#include "base/hash.hpp"
#include "image/resample.hpp"
#include "view/first_view.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

std::uint64_t picture_signature(const View& view) {
    return Hash()
        .add(view.setup.camera.size_px, view.setup.camera.far_m, view.settings.get(key::picture::highlight_gain))
        .value();
}

/// Only what decides the pane's camera.
Pane framing_of(const Pane& pane, const View& view) {
    const bool keeps_size = pane.settings.get_or(key::lens::keep_size, view.settings.get(key::lens::keep_size));
    Pane framing{.settings = pane.settings};
    std::erase_if(framing.settings, [&](const auto& entry) {
        return entry.first != key::lens::focal_length && entry.first != key::lens::keep_size &&
               (entry.first != key::lens::focus || !keeps_size);
    });
    return framing;
}

}  // namespace

Lab::Lab(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings,
         std::shared_ptr<LightJobs> light_jobs)
    : catalog_(catalog),
      input_(std::move(input)),
      light_jobs_(light_jobs ? std::move(light_jobs) : std::make_shared<LightJobs>()) {
    if (input_->scene) {
        renderer_ = std::make_shared<SceneRenderer>(input_->scene);
        light_.emplace(*renderer_, light_jobs_);
        for (auto& frames : frames_) frames = std::make_unique<TemporalFrames>(*renderer_);
    }
    configure(settings);
}

Lab::Lab(const Lab& shared, Pane framing)
    : catalog_(shared.catalog_), input_(shared.input_), renderer_(shared.renderer_), framing_(std::move(framing)) {
    if (!renderer_) return;
    for (auto& frames : frames_) frames = std::make_unique<TemporalFrames>(*renderer_);
}

Lab& Lab::for_pane(const Pane& pane) {
    if (framing_ || !pane.settings.contains(key::lens::focal_length)) return *this;
    Pane framing = framing_of(pane, view_);
    auto found = std::ranges::find_if(followers_, [&](const auto& one) { return one->framing_ == framing; });
    if (found == followers_.end()) {
        // Pipelines point into a follower, so the one that has been idle longest gets a new task, and none is
        // destroyed.
        if (followers_.size() <= max_panes) followers_.push_back(std::unique_ptr<Lab>(new Lab(*this, framing)));
        found = followers_.end() - 1;
        (*found)->framing_ = std::move(framing);
    }
    std::rotate(followers_.begin(), found, found + 1);
    followers_.front()->follow(*this);
    return *followers_.front();
}

void Lab::follow(const Lab& shared) {
    view_ = shared.view_;
    view_.setup.camera = pane_view(shared.view_, framing_.value_or(Pane())).setup.camera;
    full_size_view_ = shared.full_size_view_;
    slot_ = shared.slot_;
    if (renderer_) frames()->set_view(view_.setup.camera, view_.look, view_.setup.temporal);
}

View Lab::view_of(const Pane& pane) const {
    const Pane framing = framing_of(pane, view_);
    const auto found = std::ranges::find_if(followers_, [&](const auto& one) { return one->framing_ == framing; });
    return pane_view((found != followers_.end() ? **found : *this).with_depths(view_), pane);
}

void Lab::configure(const Settings& settings, double reduction) {
    Progress unwatched;
    if (uses_offered_view(*input_, settings)) input_ = with_offered_views(input_, settings, unwatched);
    View resolved = resolve_view(*input_, settings);
    if (light_) light_->meter(*input_, resolved);
    resolved_ = std::move(resolved);
    settings_ = settings;
    reduction_ = reduction;
    show_view();
}

void Lab::show_view() {
    view_ = full_size_view_ = light_ ? light_->applied_to(resolved_, *input_, settings_) : resolved_;
    slot_ = reduction_ > 1 ? 1 : 0;
    glm::ivec2& size = view_.setup.camera.size_px;
    size = glm::max(glm::ivec2(glm::round(glm::dvec2(size) / reduction_)), 1);
    if (renderer_) frames()->set_view(view_.setup.camera, view_.look, view_.setup.temporal);
}

View Lab::with_depths(View view) const {
    view.setup.depths = depths_.at(depths_.at(slot_) ? slot_ : 0);
    return view;
}

bool Lab::take_light() {
    if (!light_ || !renderer_ || is_lit()) return false;
    const bool changed = light_->advance(*input_, view_);
    renderer_->set_look(view_.look);
    if (!changed) return false;
    show_view();
    if (!view_.traces_light) light_jobs_->clear();
    ++light_version_;
    return true;
}

Task Lab::wait_for_light() {
    if (!is_lit()) co_yield "Tracing the light";
    while (!is_lit()) {
        if (!take_light()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
        co_yield light_fraction();
    }
}

bool Lab::frame_is_current() const {
    return renderer_ ? frames()->is_current() : settled();
}

bool Lab::settled() const {
    return renderer_ ? frames()->settled() : picture_signatures_.at(slot_) == picture_signature(view_);
}

void Lab::advance() {
    if (settled()) return;
    const bool is_new = !frame_is_current();
    renderer_ ? frames()->advance() : draw_picture();
    if (is_new || settled()) depths_.at(slot_) = depth_sampler_.sample(frame());
}

void Lab::advance_running() {
    for (const auto& follower : followers_) {
        follower->follow(*this);
        follower->advance_running();
    }
    if (!renderer_) return advance();
    frames()->advance_running();
    // Only a few samples are renewed in each frame, so that parameters which follow them do not shake with the jitter.
    constexpr std::size_t turns = 17;
    auto depths = std::make_shared<std::vector<DepthSample>>(*depth_sampler_.sample(frame()));
    for (std::size_t i = 0; depths_.at(slot_) && i < depths->size(); ++i) {
        if ((i + running_frames_) % turns != 0) (*depths)[i] = (*depths_.at(slot_))[i];
    }
    ++running_frames_;
    depths_.at(slot_) = depths;
}

void Lab::draw_picture() {
    const Camera& camera = view_.setup.camera;
    Image color = resampled(input_->picture->color, camera.size_px.x, camera.size_px.y);
    raise_highlights(color, view_.settings.get(key::picture::highlight_gain));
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
    return renderer_ ? frames()->frame() : picture_frames_.at(slot_);
}

void Lab::need_geometry(std::string_view for_what) const {
    if (!renderer_) fail("{} needs a scene's geometry, and {} is a picture with depth", for_what, input_->name);
}

std::shared_ptr<FrameSource> Lab::own_draws(const Plan& plan, bool shared) {
    need_geometry(plan.drawing->manifest.id);
    auto& all = own_draws_.at(slot_);
    const auto is_wanted = [&](const auto& one) { return shared && one->is_of(view_) && one->plan().draws_as(plan); };
    const auto is_spare = [&](const auto& one) {
        return shared && one.use_count() == 1 &&
               (!one->is_of(view_) || (one->plan().drawing == plan.drawing && one->lacks_draws()));
    };
    auto found = std::ranges::find_if(all, is_wanted);
    if (found == all.end()) {
        found = std::ranges::find_if(all, is_spare);
        auto made = found != all.end() ? *found : std::make_shared<FrameSource>();
        made->set(plan, with_depths(view_), frames());
        if (!shared) return made;
        if (found == all.end()) found = all.insert(found, made);
    }
    std::rotate(all.begin(), found, found + 1);
    std::shared_ptr<FrameSource> wanted = all.front();
    // Of those that nobody holds, the last two from points stay: they take long to make, and little memory to keep.
    int kept = 0;
    std::erase_if(all, [&](const auto& one) {
        return one.use_count() == 1 && (!one->is_of(view_) || !one->plan().draws_pinholes() || ++kept > 2);
    });
    return wanted;
}

int Lab::drawn(const Plan& plan) const {
    for (const auto& one : own_draws_.at(slot_)) {
        if (one->is_of(view_) && one->plan().draws_as(plan)) return one->drawn();
    }
    return 0;
}

void Lab::draw_scene(SceneTargets& targets) {
    if (renderer_) renderer_->draw(view_.setup.camera, {}, targets);
}

}  // namespace doflab
