#include "lab/light_jobs.hpp"

namespace doflab {

bool LightJobs::are_lit_alike(Look a, const Look& b) {
    a.background = b.background;
    a.traced = b.traced;
    return a == b;
}

const LightJob& LightJobs::job_for(Look look, LightJob::Level level, SceneRenderer& renderer, const Bounds& body) {
    for (const Entry& entry : jobs_) {
        if (entry.level >= level && are_lit_alike(entry.look, look)) return *entry.job;
    }
    jobs_.remove_if([&](const Entry& entry) { return entry.level == level; });
    look.traced.reset();
    renderer.set_look(look);
    jobs_.push_back({std::move(look), level, std::make_unique<LightJob>(renderer.lighting(body), level)});
    return *jobs_.back().job;
}

}  // namespace doflab
