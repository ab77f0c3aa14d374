#pragma once

#include <array>
#include <memory>
#include <optional>

#include "base/task.hpp"
#include "pipeline/display.hpp"
#include "pipeline/frame_source.hpp"
#include "pipeline/view_light.hpp"
#include "raster/depth_sampler.hpp"
#include "raster/temporal_frames.hpp"
#include "techniques/catalog.hpp"
#include "view/view.hpp"

namespace doflab {

/// One input seen through one view: the frame, and the means of many draws, that all panes share.
class Lab {
public:
    Lab(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings,
        std::shared_ptr<LightJobs> light_jobs = nullptr);
    Lab(const Lab&) = delete;
    Lab& operator=(const Lab&) = delete;

    const Catalog& catalog() const { return catalog_; }
    const std::shared_ptr<const Input>& input() const { return input_; }
    /// For another lab of this input, so that it need not trace the light again.
    const std::shared_ptr<LightJobs>& light_jobs() const { return light_jobs_; }
    Display& display() { return display_; }

    /// With its exposure, and its light as far as that has been traced.
    const View& view() const { return view_; }
    /// The same, with the size that it has when it is no preview.
    const View& full_size_view() const { return full_size_view_; }
    /// A view with the depths that were last measured in the frame, which techniques' parameters follow.
    View with_depths(View view) const;

    /// The lab whose frame the pane starts from: this one, unless the pane has a focal length of its own. That gets a
    /// lab which shares this one's scene, light and settings, and differs only in its camera.
    Lab& for_pane(const Pane& pane);
    /// pane_view, with the depths of the pane's frame if it has had one.
    View view_of(const Pane& pane) const;

    /// Takes the same input, after more of its views have been found.
    void set_input(std::shared_ptr<const Input> input) { input_ = std::move(input); }
    /// Draws no frame yet, and changes nothing if it throws. A `reduction` over 1 gives a smaller frame for quick
    /// previews; the full-size frame and its means are kept meanwhile.
    void configure(const Settings& settings, double reduction = 1);

    /// Changes that one setting, and nothing else of the view.
    void set_samples(double samples) {
        for (Settings* settings : {&settings_, &resolved_.settings, &full_size_view_.settings, &view_.settings})
            (*settings)[key::reference::samples] = samples;
    }

    /// Whether the view has its final light and exposure.
    bool is_lit() const { return !light_ || light_->is_final(view_); }
    /// Has the light traced in the background, and takes what is ready. Returns whether the view has changed.
    bool take_light();
    Task wait_for_light();
    float light_fraction() const { return light_ ? light_->fraction() : 1; }
    /// Goes up whenever take_light() changes the view.
    int light_version() const { return light_version_; }

    /// Whether frame() shows the present view, settled or not.
    bool frame_is_current() const;
    bool settled() const;
    /// Draws one more frame, unless the view has settled.
    void advance();
    /// Draws the next frame of a film, which never settles.
    void advance_running();
    Task settle();
    const Frame& frame() const;
    /// Null for a picture.
    TemporalFrames* frames() const { return frames_.at(slot_).get(); }

    /// Throws for a picture, which has no geometry to look at from other points of the aperture.
    void need_geometry(std::string_view for_what) const;
    /// The plan's draws of the present view, as far as anyone has taken them. One that is not `shared` is new.
    std::shared_ptr<FrameSource> own_draws(const Plan& plan, bool shared = true);
    /// How many of the plan's draws have been made.
    int drawn(const Plan& plan) const;
    /// One plain draw of the scene, for timing.
    void draw_scene(SceneTargets& targets);

private:
    Lab(const Lab& shared, Pane framing);
    void follow(const Lab& shared);
    void show_view();
    void draw_picture();

    const Catalog& catalog_;
    std::shared_ptr<const Input> input_;
    Settings settings_;
    double reduction_ = 1;
    View resolved_;  // from the settings alone
    View full_size_view_;
    View view_;
    Display display_;
    std::shared_ptr<SceneRenderer> renderer_;
    std::shared_ptr<LightJobs> light_jobs_;
    std::optional<ViewLight> light_;
    std::size_t slot_ = 0;  // full size, or preview
    std::array<std::unique_ptr<TemporalFrames>, 2> frames_;
    std::array<std::vector<std::shared_ptr<FrameSource>>, 2> own_draws_;  // the last used first
    DepthSampler depth_sampler_;
    std::array<std::shared_ptr<const std::vector<DepthSample>>, 2> depths_;  // of the two frames
    std::size_t running_frames_ = 0;
    int light_version_ = 0;
    std::array<Frame, 2> picture_frames_;
    std::array<std::uint64_t, 2> picture_signatures_{};
    std::vector<std::unique_ptr<Lab>> followers_;  // see for_pane; the last used first
    std::optional<Pane> framing_;                  // only a follower has it: the settings that give it its camera
};

}  // namespace doflab
