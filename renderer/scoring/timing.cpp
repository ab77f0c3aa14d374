#include "scoring/timing.hpp"

#include <algorithm>

#include "base/stopwatch.hpp"
#include "gl/context.hpp"
#include "pipeline/pipeline.hpp"
#include "platform/warnings.hpp"

namespace doflab {

Task time_pane(Lab& lab, Pane pane, int runs, Timing& timing) {
    pane.buffer.clear();
    co_yield lab.wait_for_light();
    if (Shot& shot = lab.shot_for(pane); !shot.is_current()) shot.advance();
    const auto bytes_before = static_cast<double>(gl::Reservation::total_bytes());
    Pipeline pipeline;
    pipeline.update(lab, pane, {.time_passes = true});
    std::ranges::for_each(pipeline.warnings(lab), platform::warn_once);
    pipeline.update(
        lab, pane,
        {.rerun = true, .time_passes = true});  // compiles users' passes once more, without their loop guards
    Timing found{.memory_mb = (static_cast<double>(gl::Reservation::total_bytes()) - bytes_before) / 1e6};
    std::vector<double> totals;
    std::vector<std::vector<double>> pass_times;
    for (int run = 0; run < runs; ++run) {
        co_yield static_cast<float>(run) / static_cast<float>(runs);
        pipeline.update(lab, pane, {.rerun = true, .time_passes = true});
        const std::vector<PassTime>& times = pipeline.result().times;
        found.passes.resize(times.size());
        pass_times.resize(times.size());
        totals.push_back(0);
        for (std::size_t i = 0; i < times.size(); ++i) {
            found.passes[i].first = times[i].name;
            pass_times[i].push_back(times[i].ms);
            totals.back() += times[i].ms * times[i].repeats;
        }
    }
    for (std::size_t i = 0; i < found.passes.size(); ++i) found.passes[i].second = median(pass_times[i]);
    found.median_ms = median(totals);
    timing = std::move(found);
}

SceneTimes time_scene(Lab& lab, int runs) {
    const Scene* scene = lab.input()->scene.get();
    if (scene == nullptr) return {};
    const auto time_ms = [&](FrameExtras extras, bool playing) {
        SceneTargets targets;
        std::vector<double> times;
        for (int run = 0; run <= runs; ++run) {
            const auto pose_s = playing ? std::optional(scene->rig.seconds * run / runs) : std::nullopt;
            const double time = gl::time_ms([&] { lab.draw_scene(targets, extras, pose_s); });
            if (run > 0) times.push_back(time);  // the first compiles shaders
        }
        return median(times);
    };
    return {time_ms({}, false), time_ms({.normal = true, .ambient = true}, false),
            scene->rig.movers.empty() ? 0 : time_ms({}, true)};
}

}  // namespace doflab
