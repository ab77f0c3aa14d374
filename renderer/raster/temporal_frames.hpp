#pragma once

#include <cstdint>
#include <optional>

#include "raster/antialiaser.hpp"
#include "raster/scene_renderer.hpp"

namespace doflab {

/// Draws a view's frames one after the other, as a game does, until anti-aliasing has settled.
class TemporalFrames {
public:
    /// One frame before anti-aliasing.
    struct Draw {
        Frame frame;
        std::optional<int> still_sample;  // none while the view moves
        std::uint64_t history = 0;        // changes when earlier draws show something else
    };

    explicit TemporalFrames(SceneRenderer& renderer) : renderer_(renderer) {}

    SceneRenderer& renderer() const { return renderer_; }
    /// Takes effect at the next advance().
    void set_view(const CameraSetup& setup, const Look& look, FrameExtras extras);
    bool is_current() const { return drawn_camera_ == camera_; }
    bool settled() const { return still_samples_ >= (antialiased_ ? Antialiaser::settled_samples : 1); }
    /// Draws the next frame, unless the view has settled.
    void advance();
    /// The same as a game does it: a view never settles, and keeps a running history even while it is still.
    void advance_running();
    const Frame& frame() const { return frame_; }
    const Draw& latest() const { return latest_; }

    /// One of the draws that made the settled frame, once more. It lasts until the next.
    Frame redraw(int sample, bool depth_only = false);
    /// The depth of one of those draws, with the settled colour.
    Frame replay(int sample);

private:
    void draw_next(bool running);

    SceneRenderer& renderer_;
    Camera camera_;
    CameraStep to_last_frame_;
    FrameExtras extras_;
    Look look_;
    std::optional<Camera> drawn_camera_;  // none: there is no history
    bool antialiased_ = true;
    int still_samples_ = 0;
    int moving_samples_ = 0;
    SceneTargets drawn_;
    SceneTargets redrawn_;
    Antialiaser antialiaser_;
    Draw latest_;
    Frame frame_;
};

}  // namespace doflab
