#include "lab/lab.hpp"

#include "base/hash.hpp"
#include "image/resample.hpp"

namespace doflab {
namespace {

std::uint64_t picture_signature(const Camera& camera) {
    return Hash().add(camera.size_px, camera.far_m).value();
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
    view_ = resolve_view(*input_, settings);
    slot_ = reduction > 1 ? 1 : 0;
    glm::ivec2& size = view_.shot.camera.size_px;
    size = glm::max(glm::ivec2(glm::round(glm::dvec2(size) / reduction)), 1);
    if (renderer_) frames().set_view(view_.shot.camera, view_.look, view_.shot.temporal);
}

bool Lab::frame_is_current() const {
    return renderer_ ? frames().is_current() : settled();
}

bool Lab::settled() const {
    return renderer_ ? frames().settled() : picture_signatures_.at(slot_) == picture_signature(view_.shot.camera);
}

void Lab::advance() {
    if (renderer_) return frames().advance();
    if (settled()) return;
    const Camera& camera = view_.shot.camera;
    picture_frames_.at(slot_) = frame_from_pictures(
        resampled(input_->picture->color, camera.size_px.x, camera.size_px.y),
        resampled(input_->picture->depth, camera.size_px.x, camera.size_px.y, Shrink::nearest), camera.far_m);
    picture_signatures_.at(slot_) = picture_signature(camera);
}

Task Lab::settle() {
    for (float drawn = 0; !settled(); ++drawn) {
        advance();
        co_yield drawn / TemporalFrames::settled_samples;
    }
}

const Frame& Lab::frame() const {
    return renderer_ ? frames().frame() : picture_frames_.at(slot_);
}

Reference& Lab::reference() {
    if (!renderer_) fail("the reference needs a scene's geometry, and {} is a picture with depth", input_->name);
    std::optional<Reference>& reference = references_.at(slot_);
    if (!reference) reference.emplace(*renderer_);
    reference->set_view(view_.shot, view_.look, view_.settings.integer("reference.samples"));
    return *reference;
}

void Lab::draw_scene(SceneTargets& targets) {
    if (renderer_) renderer_->draw(view_.shot.camera, {}, targets);
}

}  // namespace doflab
