#include "raster/temporal_frames.hpp"

namespace doflab {
namespace {

constexpr float moving_history_weight = 0.85F;
// Until the mean has this many samples, the history from before the view stopped is the smoother picture.
constexpr int samples_to_beat_history = 3;

float mean_history_weight(int sample) {
    return static_cast<float>(sample) / static_cast<float>(sample + 1);
}

}  // namespace

glm::vec2 TemporalFrames::jitter_px(int sample) {
    // (1, 5) generates a square lattice modulo 13; stepping by 4 sends each sample far from the last.
    const int step = (sample + 1) * 4;
    const glm::vec2 cell =
        glm::vec2(glm::ivec2(step, step * 5) % settled_samples) / static_cast<float>(settled_samples);
    return cell - glm::round(cell);
}

void TemporalFrames::set_view(const Camera& camera, const Look& look, bool antialiased) {
    if (look != look_ || antialiased != antialiased_) drawn_camera_.reset();
    if (camera != camera_ || !drawn_camera_) still_samples_ = 0;
    renderer_.set_look(look);
    look_ = look;
    camera_ = camera;
    antialiased_ = antialiased;
}

void TemporalFrames::advance() {
    if (settled()) return;
    const std::optional<Camera> previous = std::exchange(drawn_camera_, camera_);
    const bool moved = antialiased_ && previous && *previous != camera_;
    const int sample = moved ? moving_samples_++ % settled_samples : still_samples_++;
    frame_.jitter_px = antialiased_ ? jitter_px(sample) : glm::vec2(0);
    renderer_.draw(camera_, {.jitter_px = frame_.jitter_px}, drawn_);

    frame_.motion = no_motion_;
    frame_.history_weight = moved ? moving_history_weight : mean_history_weight(sample);
    const bool keep_history = frame_.color.texture == blended_ && still_samples_ <= samples_to_beat_history;
    if (!antialiased_) {
        frame_.color.texture = drawn_.color;
    } else if (previous && (moved || keep_history)) {
        blend_with_history(*previous, moving_history_weight);
    } else {
        frame_.color.texture.reset();
    }
    if (antialiased_ && !moved) {
        gl::ensure(mean_, drawn_.color->description(), "anti-aliased colour");
        const gl::RenderPass pass({mean_.get()});
        gl::RenderPass::blend_into_mean(sample);
        copy_.use();
        drawn_.color->bind(0);
        pass.draw();
        if (!frame_.color.texture) frame_.color.texture = mean_;
    }
    frame_.color.version = next_version();
    frame_.depth = {drawn_.depth, next_version()};
    frame_.serial = next_version();
    frame_.settled = settled();
}

void TemporalFrames::blend_with_history(const Camera& previous, float weight) {
    if (!resolve_) resolve_ = gl::Program::fullscreen("scene/temporal.frag");
    gl::ensure(spare_, drawn_.color->description(), "temporal history");
    gl::ensure(motion_, {camera_.size_px, GL_RG16F}, "motion");
    const glm::vec3 corner = camera_.ray({0, 0});
    resolve_->use()
        .set("ray_from_uv", glm::mat3(camera_.ray({1, 0}) - corner, camera_.ray({0, 1}) - corner, corner))
        .set("eye", camera_.position)
        .set("last_clip_from_world", clip_from_world(previous))
        .set("history_weight", weight);
    drawn_.color->bind(0);
    drawn_.depth->bind(1);
    frame_.color.texture->bind(2);
    gl::RenderPass({spare_.get(), motion_.get()}).draw();
    std::swap(spare_, blended_);
    frame_.color.texture = blended_;
    frame_.motion = {motion_, next_version()};
}

Frame TemporalFrames::replay(int sample) {
    Frame past = frame_;
    past.serial = next_version();
    past.jitter_px = jitter_px(sample);
    past.history_weight = mean_history_weight(sample);
    if (sample + 1 < settled_samples) {
        renderer_.draw(camera_, {.jitter_px = past.jitter_px}, replayed_, true);
        past.depth = {replayed_.depth, next_version()};
    } else {
        replayed_ = {};
    }
    return past;
}

}  // namespace doflab
