#pragma once

#include <memory>
#include <optional>

#include "pipeline/frame_source.hpp"
#include "raster/depth_sampler.hpp"
#include "raster/from_depth.hpp"

namespace doflab {

/// An input as the graphics driver holds it. All shots of a lab share one.
struct LoadedScene {
    std::shared_ptr<const Input> input;
    std::unique_ptr<SceneRenderer> renderer;  // null for a picture
    DepthSampler depth_sampler;
    DepthNormals depth_normals;
};

/// The scene through one camera at one size: its frame, and the accumulations of many draws that techniques ask for.
class Shot {
public:
    explicit Shot(LoadedScene& scene);

    /// Draws nothing yet. The view's depths stand in until this shot has measured its own.
    void set_view(View view);
    /// With the depths that were last measured in the frame, which techniques' parameters follow.
    const View& view() const { return view_; }

    /// Its frames have what any living asker wants, and no more.
    void supply(const std::shared_ptr<const FrameExtras>& asker);

    /// Whether frame() shows the present view, settled or not.
    bool is_current() const { return frames_ ? frames_->is_current() : settled(); }
    /// Whether anti-aliasing has had all its draws.
    bool settled() const;
    /// Draws one more frame, unless the view has settled.
    void advance();
    /// Draws the next frame of a film, which never settles.
    void advance_running();
    const Frame& frame() const { return frames_ ? frames_->frame() : picture_frame_; }
    /// Null for a picture.
    TemporalFrames* frames() const { return frames_.get(); }

    /// The plan's accumulation of this view, as far as any pane has taken it. One that is not `shared` is new.
    std::shared_ptr<FrameSource> accumulation(const Plan& plan, bool shared = true);
    /// How many of the plan's draws have been made.
    int drawn(const Plan& plan) const;

private:
    void draw_picture();
    void update_frames();
    std::uint64_t picture_signature() const;

    LoadedScene& scene_;
    View view_;
    std::unique_ptr<TemporalFrames> frames_;
    std::vector<std::shared_ptr<FrameSource>> accumulations_;  // the last used first
    std::vector<std::weak_ptr<const FrameExtras>> askers_;
    FrameExtras extras_;
    bool has_own_depths_ = false;
    std::size_t running_frames_ = 0;
    Frame picture_frame_;
    std::uint64_t picture_signature_ = 0;
};

}  // namespace doflab
