#pragma once

#include <list>

#include "light/light_job.hpp"
#include "raster/scene_renderer.hpp"

namespace doflab {

/// The tracing of one scene's light, for its last few looks. Use it on the OpenGL thread.
class LightJobs {
public:
    /// The job that gives that look's light, at that level or better. Starting one changes the renderer's look.
    const LightJob& job_for(Look look, LightJob::Level level, SceneRenderer& renderer, const Bounds& body);
    void clear() { jobs_.clear(); }

    /// Whether they differ in nothing that bears on traced light.
    static bool are_lit_alike(Look a, const Look& b);

private:
    struct Entry {
        Look look;
        LightJob::Level level;
        std::unique_ptr<LightJob> job;
    };
    std::list<Entry> jobs_;  // at most one of each level
};

}  // namespace doflab
