#pragma once

#include <list>
#include <memory>
#include <optional>

#include "base/task.hpp"
#include "pipeline/display.hpp"
#include "pipeline/shot.hpp"
#include "pipeline/view_light.hpp"
#include "techniques/catalog.hpp"

namespace doflab {

/// One scene in one light, and a cache of shots of it. All panes share the main shot, but for those with a focal
/// length of their own.
class Lab {
public:
    Lab(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings,
        std::shared_ptr<LightJobs> light_jobs = nullptr);
    Lab(const Lab&) = delete;
    Lab& operator=(const Lab&) = delete;

    const Catalog& catalog() const { return catalog_; }
    const std::shared_ptr<const Input>& input() const { return scene_.input; }
    /// For another lab of this input, so that it need not trace the light again.
    const std::shared_ptr<LightJobs>& light_jobs() const { return light_jobs_; }
    Display& display() { return display_; }

    /// Takes the same input, after more of its views have been found.
    void set_input(std::shared_ptr<const Input> input) { scene_.input = std::move(input); }
    /// What the settings would give, short of traced light and the metered exposure.
    View resolved(const Settings& settings);
    /// Draws no frame yet, and changes nothing if it throws. A `reduction` over 1 gives smaller shots for quick
    /// previews; those of full size are kept meanwhile.
    void configure(const Settings& settings, double reduction = 1);
    /// Changes that one setting, and nothing else of the view.
    void set_samples(double samples);

    /// With its exposure, and its light as far as that has been traced.
    const View& view() const { return view_; }
    /// The same, with the size that it has when it is no preview.
    const View& full_size_view() const { return full_size_view_; }
    /// pane_view, with the depths of the pane's shot if it has had one.
    View view_of(const Pane& pane) const;

    Shot& shot() const { return *main_shot_; }
    Shot& shot_for(const Pane& pane);
    /// Waits for the light, and draws the main shot until it has settled.
    Task settle();
    /// Draws the next frame of a film, in every shot.
    void advance_running();

    /// Whether the view has its final light and exposure.
    bool is_lit() const { return !light_ || light_->is_final(view_); }
    /// Has the light traced in the background, and takes what is ready. Returns whether the view has changed.
    bool take_light();
    Task wait_for_light();
    float light_fraction() const { return light_ ? light_->fraction() : 1; }
    /// Goes up whenever take_light() changes the view.
    int light_version() const { return light_version_; }

    /// Throws for a picture, which has no geometry to look at from other points of the aperture.
    void need_geometry(std::string_view for_what) const;
    /// One plain draw of the scene, for timing.
    void draw_scene(SceneTargets& targets, FrameExtras extras = {}, std::optional<double> pose_s = {});

private:
    struct CachedShot {
        Settings framing;  // the pane's settings that give it its camera; none for the main shot
        bool is_preview = false;
        Shot shot;
    };

    const CachedShot* find_shot(const Settings& framing, bool is_preview) const;
    Shot& shot_with(const Settings& framing);
    void show_view();

    const Catalog& catalog_;
    LoadedScene scene_;
    std::shared_ptr<LightJobs> light_jobs_;
    std::optional<ViewLight> light_;
    int light_version_ = 0;
    Display display_{catalog_};

    Settings settings_;
    std::optional<Suggestion> suggestion_;
    double reduction_ = 1;
    View resolved_;  // from the settings alone
    View full_size_view_;
    View view_;

    std::list<CachedShot> shots_;  // the last used first
    Shot* main_shot_ = nullptr;
};

}  // namespace doflab
