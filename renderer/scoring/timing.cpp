#include "scoring/timing.hpp"

#include <algorithm>
#include <array>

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
    struct Kind {
        FrameExtras extras;
        bool plays = false;
        SceneTargets targets;
        std::vector<double> times;
    };
    std::array<Kind, 3> kinds{{{}, {.extras = {.normal = true, .ambient = true}}, {.plays = true}}};
    // They take turns, so that a machine's slow spells fall on all alike.
    constexpr int runs_a_turn = 5;
    for (int first = 0; first < runs; first += runs_a_turn) {
        for (Kind& kind : kinds) {
            if (kind.plays && scene->rig.movers.empty()) continue;
            for (int run = first; run <= std::min(first + runs_a_turn, runs); ++run) {
                const auto pose_s = kind.plays ? std::optional(scene->rig.seconds * run / runs) : std::nullopt;
                const double time = gl::time_ms([&] { lab.draw_scene(kind.targets, kind.extras, pose_s); });
                if (run > first) kind.times.push_back(time);  // the first compiles shaders, and draws shadows
            }
        }
    }
    return {median(kinds[0].times), median(kinds[1].times), kinds[2].times.empty() ? 0 : median(kinds[2].times)};
}

}  // namespace doflab
