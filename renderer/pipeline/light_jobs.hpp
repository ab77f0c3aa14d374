#pragma once

#include <list>

#include "input/input.hpp"
#include "light/light_job.hpp"
#include "raster/scene_renderer.hpp"

namespace doflab {

/// The tracing of light for the last few looks. Labs that share it trace a look once. Use it on the OpenGL thread.
class LightJobs {
public:
    /// The job that gives that look's light, at that level or better. Starting one changes the renderer's look.
    const LightJob& job_for(Look look, LightJob::Level level, SceneRenderer& renderer, const Input& input);
    void clear() { jobs_.clear(); }

    /// Whether they differ in nothing that bears on traced light.
    static bool are_lit_alike(Look a, const Look& b);

private:
    struct Traced {
        Look look;
        LightJob::Level level;
        std::unique_ptr<LightJob> job;
    };
    std::weak_ptr<const Scene> scene_;
    std::list<Traced> jobs_;  // at most one of each level
};

}  // namespace doflab
