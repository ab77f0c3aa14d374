#include "raster/temporal_frames.hpp"

#include <utility>

namespace doflab {
namespace {

float mean_history_weight(int sample) {
    return static_cast<float>(sample) / static_cast<float>(sample + 1);
}

}  // namespace

void TemporalFrames::set_view(const CameraSetup& setup, const Look& look, FrameExtras extras) {
    // What is no longer wanted does no harm in a frame that has been drawn already.
    const bool lacks_extras = (extras | extras_) != extras_;
    if (look != look_ || setup.temporal != antialiased_ || lacks_extras) drawn_camera_.reset();
    const bool moves_otherwise = extras.motion && setup.movement.to_last_frame != to_last_frame_;
    if (moves_otherwise && drawn_camera_ == setup.camera) drawn_camera_.reset();
    if (setup.camera != camera_ || !drawn_camera_) {
        still_samples_ = 0;
        extras_ = extras;
    }
    renderer_.set_look(look);
    look_ = look;
    camera_ = setup.camera;
    to_last_frame_ = setup.movement.to_last_frame;
    antialiased_ = setup.temporal;
}

void TemporalFrames::advance() {
    if (!settled()) draw_next(false);
}

void TemporalFrames::advance_running() {
    if (antialiased_ || !settled()) draw_next(true);
}

void TemporalFrames::draw_next(bool running) {
    const std::optional<Camera> previous = std::exchange(drawn_camera_, camera_);
    if (!previous) {
        antialiaser_.restart();
        latest_.history = next_version();
    }
    const bool moved = antialiased_ && previous && (running || *previous != camera_);
    if (moved) still_samples_ = 0;
    const int sample = moved ? moving_samples_++ % Antialiaser::settled_samples : still_samples_++;
    DrawOptions options{.extras = extras_, .last = to_last_frame_.applied_to(camera_)};
    if (moved) {  // then anti-aliasing works out the motion, and needs to know only how far things have travelled
        options.last = *previous;
        options.extras.motion = false;
        options.notes_travel = true;
    }
    latest_.frame = renderer_.draw(camera_, {.jitter_px = antialiased_ ? Antialiaser::jitter_px(sample) : glm::vec2(0)},
                                   drawn_, options);
    latest_.frame.repeats_moment = !moved && !running;
    latest_.still_sample = moved ? std::nullopt : std::optional(sample);
    if (antialiased_) {
        if (latest_.still_sample == 0) antialiaser_.restart_mean();
        antialiaser_.add(latest_.frame, camera_, latest_.still_sample);
    }
    frame_ = antialiased_ ? antialiaser_.frame() : latest_.frame;
    frame_.history_weight = moved ? Antialiaser::moving_history_weight : mean_history_weight(sample);
    frame_.settled = settled();
}

Frame TemporalFrames::redraw(int sample, bool depth_only) {
    if (sample + 1 < Antialiaser::settled_samples)
        return renderer_.draw(camera_, {.jitter_px = Antialiaser::jitter_px(sample)}, redrawn_,
                              {.depth_only = depth_only,
                               .extras = depth_only ? FrameExtras() : extras_,
                               .last = to_last_frame_.applied_to(camera_)});
    redrawn_ = {};
    return latest_.frame;
}

Frame TemporalFrames::replay(int sample) {
    Frame past = frame_;
    past.serial = next_version();
    past.jitter_px = Antialiaser::jitter_px(sample);
    past.history_weight = mean_history_weight(sample);
    past.depth = redraw(sample, true).depth;
    return past;
}

}  // namespace doflab
