#pragma once

#include <optional>
#include <vector>

#include "lab/draw_filter.hpp"
#include "lab/plan.hpp"
#include "optics/glass_views.hpp"
#include "raster/scene_renderer.hpp"

namespace doflab {

/// Makes a technique's own draws of the scene, runs its passes on each, and keeps their mean.
class Accumulation {
public:
    explicit Accumulation(SceneRenderer& renderer) : renderer_(renderer) {}

    /// Starts again. The plan must have a technique that draws.
    void start(const Plan& plan, const View& view);
    /// The lens is the plan's, and no part of this.
    bool is_of(const View& view) const;
    const Plan& plan() const { return plan_; }

    /// Draws with the renderer's present look, which must be the view's.
    void add_draw();
    /// Makes sure that there is something to show. A few parts of the aperture would show as ghosts, so the passes'
    /// picture of the ordinary `frame` stands in for those that are still to come.
    void begin_with(Frame frame);

    int drawn() const { return drawn_; }
    int wanted() const { return plan_.draws * plan_.rounds; }
    float fraction_done() const { return static_cast<float>(drawn_) / static_cast<float>(wanted()); }
    bool done() const { return drawn_ >= wanted(); }

    /// The mean so far, with the buffers of the last draw.
    RunResult result(RunRequest request);
    /// The result as it was after half of the draws. Only draws from two or more points have one.
    const Buffer& halfway() const { return halfway_; }
    const Frame& last_draw() const { return last_draw_; }

    /// The time of one more draw with its passes, and of those that run once. It spoils the mean.
    std::vector<PassTime> time_passes();

private:
    Shot shot_of(const LensDraw& draw) const;
    void draw_scene(const LensDraw& draw);
    RunResult run(Frame draw, const Shot& shot, const RunRequest& request);
    RunResult finish_as_it_is(RunRequest request);
    void copy(const Buffer& from, Buffer& into, float share);

    SceneRenderer& renderer_;
    Plan plan_;
    View view_;
    std::vector<LensDraw> draws_;
    std::optional<GlassViews> glass_;
    int drawn_ = 0;
    double drawn_weight_ = 0;
    SceneTargets targets_;
    Frame last_draw_;
    Shot last_shot_;
    DrawFilter filter_;
    Chain chain_;
    Buffer halfway_;
    Buffer stand_in_;
    Buffer mixed_;
    std::optional<gl::Program> copy_;
};

}  // namespace doflab
