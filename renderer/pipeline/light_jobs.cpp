#include "pipeline/light_jobs.hpp"

#include <utility>

namespace doflab {

bool LightJobs::are_lit_alike(Look a, const Look& b) {
    a.background = b.background;
    a.traced = b.traced;
    return a == b;
}

const LightJob& LightJobs::job_for(Look look, LightJob::Level level, SceneRenderer& renderer, const Input& input) {
    if (std::exchange(scene_, input.scene).lock() != input.scene) clear();
    for (const Traced& traced : jobs_) {
        if (traced.level >= level && are_lit_alike(traced.look, look)) return *traced.job;
    }
    jobs_.remove_if([&](const Traced& traced) { return traced.level == level; });
    look.traced.reset();
    renderer.set_look(look);
    jobs_.push_back({std::move(look), level, std::make_unique<LightJob>(renderer.lighting(input.body), level)});
    return *jobs_.back().job;
}

}  // namespace doflab
