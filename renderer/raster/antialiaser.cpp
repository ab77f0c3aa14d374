#include "raster/antialiaser.hpp"

#include <utility>

#include "gl/render_pass.hpp"
#include "raster/from_depth.hpp"

namespace doflab {
namespace {

// Until the mean has this many samples, the history from before the view stopped is the smoother picture.
constexpr int samples_to_beat_history = 3;

}  // namespace

glm::vec2 Antialiaser::jitter_px(int sample) {
    // (1, 5) generates a square lattice modulo 13; stepping by 4 sends each sample far from the last.
    const int step = (sample + 1) * 4;
    const glm::vec2 cell =
        glm::vec2(glm::ivec2(step, step * 5) % settled_samples) / static_cast<float>(settled_samples);
    return cell - glm::round(cell);
}

void Antialiaser::restart() {
    camera_.reset();
    samples_ = 0;
}

void Antialiaser::add(const Frame& draw, const Camera& camera, std::optional<int> still_sample) {
    const std::optional<Camera> previous = std::exchange(camera_, camera);
    const bool moved = previous && (!still_sample || *previous != camera);
    if (moved) samples_ = 0;
    if (still_sample == samples_) {
        for (Layer& layer : layers_) accumulate(draw.*layer.buffer, layer.mean);
        if (draw.has_transparent()) keep_densest(draw);
        ++samples_;
    }
    shows_history_ = previous && (moved || (shows_history_ && samples_ <= samples_to_beat_history));

    Frame next = draw;
    for (Layer& layer : layers_) {
        if (!(draw.*layer.buffer).texture) continue;
        if (shows_history_ && previous) {
            blend_with_history(layer, draw, camera, *previous);
            next.*layer.buffer = {layer.blended, next_version()};
        } else if (samples_ > 0) {
            next.*layer.buffer = {layer.mean, next_version()};
        }
    }
    if (moved) next.motion = {motion_, next_version()};
    if (samples_ > 0 && draw.has_transparent() && densest_[0]) next.transparent_depth = {densest_[0], next_version()};
    frame_ = next;
}

void Antialiaser::accumulate(const Buffer& drawn, gl::SharedTexture& into) {
    if (!drawn.texture) return;
    gl::ensure(into, drawn.texture->description(), "anti-aliased layer");
    blender_.blend(*drawn.texture, *into, samples_ > 0 ? gl::Blend::mean : gl::Blend::replace,
                   1.0F / static_cast<float>(samples_ + 1));
}

void Antialiaser::keep_densest(const Frame& draw) {
    for (gl::SharedTexture& texture : densest_)
        gl::ensure(texture, {draw.transparent.texture->size(), gl::Format::rg32f}, "densest see-through depth");
    keep_densest_.use().set("sample_index", samples_);
    draw.transparent.texture->bind(0);
    draw.transparent_depth.texture->bind(1);
    densest_[0]->bind(2);
    gl::RenderPass({densest_[1].get()}).draw();
    std::swap(densest_[0], densest_[1]);
}

void Antialiaser::blend_with_history(Layer& layer, const Frame& draw, const Camera& camera, const Camera& previous) {
    const gl::Texture& drawn = *(draw.*layer.buffer).texture;
    const gl::SharedTexture& history = (frame_.*layer.buffer).texture;
    gl::ensure(layer.spare, drawn.description(), "temporal history");
    gl::ensure(motion_, {camera.size_px, gl::Format::rg16f}, "motion");
    use_to_reproject(resolve_, draw.depth, camera.pose_s != previous.pose_s ? draw.travel : Buffer(), camera, previous)
        .set("history_weight", moving_history_weight);
    drawn.bind(0);
    (history ? *history : drawn).bind(2);
    gl::RenderPass({layer.spare.get(), motion_.get()}).draw();
    std::swap(layer.spare, layer.blended);
}

}  // namespace doflab
