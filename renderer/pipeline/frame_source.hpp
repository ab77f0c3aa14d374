#pragma once

#include <optional>
#include <vector>

#include "optics/glass_views.hpp"
#include "pipeline/plan.hpp"
#include "raster/temporal_frames.hpp"
#include "techniques/chain.hpp"

namespace doflab {

/// Makes the frame that a pane's later techniques start from: it draws the scene, runs the plan's first techniques on
/// each draw, and keeps the mean. The draws are a technique's own, from all over the aperture; or else the view's,
/// which anti-aliasing averages. With nothing to run on them, the view's frame passes through.
class FrameSource {
public:
    /// `frames` are the view's; a picture has none. A technique's own draws start again.
    void set(const Plan& plan, const View& view, TemporalFrames* frames);
    const Plan& plan() const { return plan_; }
    /// The lens is the plan's, and no part of this.
    bool is_of(const View& view) const { return view.setup.camera == setup_.camera && view.look == look_; }

    bool lacks_draws() const;
    /// Draws with the renderer's present look, which must be the view's.
    void add_draw();
    /// Gives the view's `frame` the colours of the mean so far, and returns the buffers of the last draw.
    RunResult apply(Frame& frame, const RunRequest& request);
    const Frame& last_draw() const { return last_draw_; }

    // The rest is of a technique's own draws.

    int drawn() const { return drawn_; }
    int wanted() const { return plan_.draws * plan_.rounds; }
    /// The result as it was after half of the draws. Only draws from two or more points have one.
    const Buffer& halfway() const { return halfway_; }

private:
    RunResult follow_view(const RunRequest& request);
    RunResult mean_of_own_draws(const Frame& frame, const RunRequest& request);
    void draw_through_aperture(const LensDraw& draw);
    /// Replaces the draw's colours with what the techniques that run on each draw make of them.
    RunResult filter(Frame& draw, const CameraSetup& setup, const RunRequest& request);
    RunResult run_on_last_draw(const CameraSetup& setup, const RunRequest& request);
    RunResult finish_as_it_is(RunRequest request);
    std::vector<PassTime> time_passes();
    void blend(const Buffer& picture, Buffer& mean, float share);

    Plan plan_;
    CameraSetup setup_;
    Look look_;
    Settings settings_;
    TemporalFrames* frames_ = nullptr;
    Chain on_each_draw_;
    Chain on_see_through_;
    LayerStack layers_;
    Frame last_draw_;

    // For the view's draws:
    Antialiaser antialiaser_;
    bool plan_is_new_ = false;
    std::uint64_t history_ = 0;
    std::uint64_t followed_serial_ = 0;

    // For a technique's own:
    Chain drawing_;
    std::vector<LensDraw> draws_;
    std::optional<GlassViews> glass_;
    int drawn_ = 0;
    double drawn_weight_ = 0;
    SceneTargets targets_;
    CameraSetup last_setup_;
    Blender blender_;
    Buffer halfway_;
    Buffer stand_in_;
    Buffer mixed_;
};

}  // namespace doflab
