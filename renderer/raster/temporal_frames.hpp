#pragma once

#include <optional>

#include "raster/frame.hpp"
#include "raster/scene_renderer.hpp"

namespace doflab {

/// Turns draws of a scene into frames, with temporal anti-aliasing.
///
/// While the view moves, each jittered draw is blended with the last frame, reprojected and clamped. Once it is
/// still, a fixed sequence of draws is averaged afresh, so the settled frame never depends on how the view got there.
class TemporalFrames {
public:
    static constexpr int settled_samples = 13;

    explicit TemporalFrames(SceneRenderer& renderer) : renderer_(renderer) {}

    /// Takes effect at the next advance().
    void set_view(const Camera& camera, const Look& look, bool antialiased);
    bool is_current() const { return drawn_camera_ == camera_; }
    bool settled() const { return still_samples_ >= (antialiased_ ? settled_samples : 1); }
    /// Draws the next frame, unless the view has settled.
    void advance();
    const Frame& frame() const { return frame_; }

    /// The depth of one of the draws that made the settled frame, with the settled colour.
    Frame replay(int sample);

    /// Samples of a square lattice that covers the pixel evenly. The last is its centre, so settled depth is unshifted.
    static glm::vec2 jitter_px(int sample);

private:
    void blend_with_history(const Camera& previous, float weight);

    SceneRenderer& renderer_;
    gl::Program copy_ = gl::Program::fullscreen("common/copy.frag");
    std::optional<gl::Program> resolve_;
    Camera camera_;
    Look look_;
    std::optional<Camera> drawn_camera_;  // none: there is no history
    bool antialiased_ = true;
    int still_samples_ = 0;
    int moving_samples_ = 0;
    SceneTargets drawn_;
    SceneTargets replayed_;
    gl::SharedTexture mean_;
    gl::SharedTexture spare_;
    gl::SharedTexture blended_;
    gl::SharedTexture motion_;
    Buffer no_motion_ = no_motion();
    Frame frame_;
};

}  // namespace doflab
