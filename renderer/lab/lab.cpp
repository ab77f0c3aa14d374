#include "lab/lab.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "image/resample.hpp"

namespace doflab {
namespace {

std::uint64_t picture_signature(const View& view) {
    return Hash()
        .add(view.shot.camera.size_px, view.shot.camera.far_m, view.settings.get(key::picture::highlight_gain))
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

void Lab::configure(const Settings& settings, double reduction) {
    view_ = resolve(settings);
    settings_ = settings;
    reduction_ = reduction;
    slot_ = reduction > 1 ? 1 : 0;
    view_.shot.depths = depths_.at(depths_.at(slot_) ? slot_ : 0);
    glm::ivec2& size = view_.shot.camera.size_px;
    size = glm::max(glm::ivec2(glm::round(glm::dvec2(size) / reduction)), 1);
    if (renderer_) frames().set_view(view_.shot.camera, view_.look, view_.shot.temporal);
}

bool Lab::frame_is_current() const {
    return renderer_ ? frames().is_current() : settled();
}

bool Lab::settled() const {
    return renderer_ ? frames().settled() : picture_signatures_.at(slot_) == picture_signature(view_);
}

void Lab::advance() {
    if (settled()) return;
    const bool is_new = !frame_is_current();
    renderer_ ? frames().advance() : draw_picture();
    if (is_new || settled()) view_.shot.depths = depths_.at(slot_) = depth_sampler_.sample(frame());
}

void Lab::advance_running() {
    if (!renderer_) return advance();
    frames().advance_running();
    // Only a few samples are renewed in each frame, so that parameters which follow them do not shake with the jitter.
    constexpr std::size_t turns = 17;
    auto depths = std::make_shared<std::vector<DepthSample>>(*depth_sampler_.sample(frame()));
    for (std::size_t i = 0; depths_.at(slot_) && i < depths->size(); ++i) {
        if ((i + running_frames_) % turns != 0) (*depths)[i] = (*depths_.at(slot_))[i];
    }
    ++running_frames_;
    view_.shot.depths = depths_.at(slot_) = depths;
}

void Lab::draw_picture() {
    const Camera& camera = view_.shot.camera;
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
