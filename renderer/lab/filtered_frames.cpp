#include "lab/filtered_frames.hpp"

#include <utility>

namespace doflab {

RunResult FilteredFrames::follow(const TemporalFrames& frames, const Plan& plan, const Shot& shot,
                                 const RunRequest& request) {
    const TemporalFrames::Draw& latest = frames.latest();
    const bool is_new = std::exchange(followed_serial_, latest.frame.serial) != latest.frame.serial;
    const bool changed = !plan.draws_as(plan_);
    // Parameters may follow the camera, so a change that comes with a new draw keeps the history.
    if (std::exchange(history_, latest.history) != latest.history || (changed && !is_new)) antialiaser_.restart();
    if (changed) antialiaser_.restart_mean();
    plan_ = plan;
    shot_ = shot;
    filter_.assign(plan.on_each_draw);

    unsmoothed_ = latest.frame;
    RunResult result = filter(unsmoothed_, request);
    if (shot.temporal && (is_new || antialiaser_.samples() == 0))
        antialiaser_.add(unsmoothed_, shot.camera, latest.still_sample);
    replace_result(result, frame().color);
    return result;
}

bool FilteredFrames::lacks_draws(const TemporalFrames& frames) const {
    return shot_.temporal && frames.settled() && antialiaser_.samples() < Antialiaser::settled_samples;
}

void FilteredFrames::add_draw(TemporalFrames& frames) {
    const int sample = antialiaser_.samples();
    Frame draw = frames.redraw(sample);
    filter(draw, {});
    antialiaser_.add(draw, shot_.camera, sample);
}

RunResult FilteredFrames::filter(Frame& draw, const RunRequest& request) {
    Shot shot = shot_;
    shot.sample.jitter_px = draw.jitter_px;
    return filter_.run(draw, shot, plan_.draw_parameters, request);
}

}  // namespace doflab
