#pragma once

#include <array>
#include <optional>

#include "optics/camera.hpp"
#include "raster/frame.hpp"
#include "raster/layers.hpp"

namespace doflab {

/// Temporal anti-aliasing: turns jittered draws into one smooth picture.
///
/// While the view moves, each draw is blended with the last picture, reprojected and clamped. Once it is still, a
/// fixed sequence of draws is averaged afresh, so the settled picture never depends on how the view got there.
class Antialiaser {
public:
    static constexpr int settled_samples = 13;
    static constexpr float moving_history_weight = 0.85F;

    /// Samples of a square lattice that covers the pixel evenly. The last is its centre, so settled depth is unshifted.
    static glm::vec2 jitter_px(int sample);

    /// Forgets every draw.
    void restart();
    /// Averages afresh, but keeps the last picture as the history.
    void restart_mean() { samples_ = 0; }
    /// `still_sample` is the draw's place in a still view's sequence. It joins the mean if it is the next one.
    void add(const Frame& draw, const Camera& camera, std::optional<int> still_sample);

    /// In the mean.
    int samples() const { return samples_; }
    /// The last draw, with smooth colours and any motion.
    const Frame& frame() const { return frame_; }

private:
    struct Layer {
        Buffer Frame::*buffer;
        gl::SharedTexture mean;
        gl::SharedTexture blended;
        gl::SharedTexture spare;
    };

    void accumulate(const Buffer& drawn, gl::SharedTexture& into);
    void keep_densest(const Frame& draw);
    void blend_with_history(Layer& layer, const Frame& draw, const Camera& camera, const Camera& previous);

    Blender blender_;
    gl::ProgramVariants resolve_{"scene/temporal.frag"};
    std::array<Layer, 4> layers_{{{&Frame::color}, {&Frame::opaque}, {&Frame::transparent}, {&Frame::ambient}}};
    gl::ProgramVariants keep_densest_{"scene/densest.frag"};
    std::array<gl::SharedTexture, 2> densest_;  // the see-through depth of the samples so far, and a spare
    gl::SharedTexture motion_;
    std::optional<Camera> camera_;  // of the last draw; none if there is no history
    bool shows_history_ = false;
    int samples_ = 0;
    Frame frame_;
};

}  // namespace doflab
