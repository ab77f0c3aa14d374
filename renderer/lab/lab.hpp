#pragma once

#include <array>
#include <memory>
#include <optional>

#include "base/task.hpp"
#include "lab/accumulation.hpp"
#include "lab/display.hpp"
#include "lab/view.hpp"
#include "post/catalog.hpp"
#include "raster/depth_sampler.hpp"
#include "raster/temporal_frames.hpp"

namespace doflab {

/// One input seen through one view: the frame, and the means of many draws, that all panes share.
class Lab {
public:
    Lab(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings);
    Lab(const Lab&) = delete;
    Lab& operator=(const Lab&) = delete;

    const Catalog& catalog() const { return catalog_; }
    const std::shared_ptr<const Input>& input() const { return input_; }
    const View& view() const { return view_; }
    Display& display() { return display_; }

    /// resolve_view, with the exposure metered if it is still to be chosen, and the light as far as it has been traced.
    View resolve(const Settings& settings);
    /// Draws no frame yet, and changes nothing if it throws. A `reduction` over 1 gives a smaller frame for quick
    /// previews; the full-size frame and its means are kept meanwhile.
    void configure(const Settings& settings, double reduction = 1);

    /// Changes that one setting, and nothing else of the view.
    void set_samples(double samples) {
        settings_[key::reference::samples] = view_.settings[key::reference::samples] = samples;
    }

    /// Whether the view has its final light and exposure.
    bool is_lit() const;
    /// Has the light traced in the background, and takes what is ready. Returns whether the view has changed.
    bool take_light();
    Task wait_for_light();
    float light_fraction() const { return light_fraction_; }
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
    /// Only for a scene.
    TemporalFrames& frames() const { return *frames_.at(slot_); }

    /// Throws for a picture, which has no geometry to look at from other points of the aperture.
    void need_geometry(std::string_view for_what) const;
    /// The plan's draws of the present view, as far as anyone has taken them. One that is not `shared` is new.
    std::shared_ptr<Accumulation> accumulation(const Plan& plan, bool shared = true);
    /// How many of the plan's draws have been made.
    int drawn(const Plan& plan) const;
    /// One plain draw of the scene, for timing.
    void draw_scene(SceneTargets& targets);

private:
    struct Metered {
        Settings settings;  // of the picture
        double stops = 0;
        bool is_final = false;               // it was in that picture's own light
        std::optional<double> direct_stops;  // only if that light left it pitch dark
    };

    std::shared_ptr<const TracedLight> light_for(const View& view) const;
    void draw_picture();
    void meter(const Settings& settings, const std::shared_ptr<const TracedLight>& own_light);

    const Catalog& catalog_;
    std::shared_ptr<const Input> input_;
    Settings settings_;
    double reduction_ = 1;
    View view_;
    Display display_;
    std::optional<SceneRenderer> renderer_;
    std::size_t slot_ = 0;  // full size, or preview
    std::array<std::unique_ptr<TemporalFrames>, 2> frames_;
    std::array<std::vector<std::shared_ptr<Accumulation>>, 2> accumulations_;  // the last used first
    DepthSampler depth_sampler_;
    std::array<std::shared_ptr<const std::vector<DepthSample>>, 2> depths_;  // of the two frames
    std::size_t running_frames_ = 0;
    Metered metered_;
    Look lit_look_;  // the last that got its own traced light
    bool light_is_full_ = false;
    float light_fraction_ = 0;
    int light_version_ = 0;
    std::array<Frame, 2> picture_frames_;
    std::array<std::uint64_t, 2> picture_signatures_{};
};

}  // namespace doflab
