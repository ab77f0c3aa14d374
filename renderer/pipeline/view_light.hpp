#pragma once

#include <memory>
#include <optional>

#include "pipeline/light_jobs.hpp"
#include "view/view.hpp"

namespace doflab {

/// What a view cannot know from its settings: its traced light, and the exposure that suits a picture of it.
/// meter() and advance() measure these, and change the renderer's look. applied_to() lays them over a view.
class ViewLight {
public:
    ViewLight(SceneRenderer& renderer, std::shared_ptr<LightJobs> jobs) : renderer_(renderer), jobs_(std::move(jobs)) {}

    /// Meters the view's exposure in the light that there is, unless that has been done.
    void meter(const Input& input, const View& view);
    /// Has the light traced in the background, and takes what is ready. Returns whether there was any.
    bool advance(const Input& input, const View& view);
    /// `view` is what resolve_view makes of `settings`.
    View applied_to(View view, const Input& input, const Settings& settings) const;

    /// Whether the view has its final light and exposure.
    bool is_final(const View& view) const;
    float fraction() const { return fraction_; }

private:
    struct Exposure {
        Settings metered;  // the settings of the picture
        double stops = 0;
        bool is_final = false;               // it was in that picture's own light
        std::optional<double> direct_stops;  // only if that light left it pitch dark
    };

    std::shared_ptr<const TracedLight> light_for(const View& view) const;
    Exposure measure(const Input& input, const Settings& settings, const std::shared_ptr<const TracedLight>& own_light);

    SceneRenderer& renderer_;
    std::shared_ptr<LightJobs> jobs_;
    Exposure exposure_;
    Look lit_look_;  // the last that got its own traced light
    bool light_is_full_ = false;
    float fraction_ = 0;
};

}  // namespace doflab
