#pragma once

#include <cstdint>

#include "lab/draw_filter.hpp"
#include "lab/plan.hpp"
#include "raster/temporal_frames.hpp"

namespace doflab {

/// A view's frames with techniques run on each draw, before anti-aliasing. It uses the view's own draws as they come,
/// and makes again those that it has missed.
class FilteredFrames {
public:
    /// Takes the latest draw, and gives the buffers that the passes make of it.
    RunResult follow(const TemporalFrames& frames, const Plan& plan, const Shot& shot, const RunRequest& request);
    /// Whether the view has settled, and this has not.
    bool lacks_draws(const TemporalFrames& frames) const;
    void add_draw(TemporalFrames& frames);

    /// Only its colours are of use.
    const Frame& frame() const { return shot_.temporal ? antialiaser_.frame() : unsmoothed_; }

private:
    RunResult filter(Frame& draw, const RunRequest& request);

    Plan plan_;
    Shot shot_;
    std::uint64_t history_ = 0;
    std::uint64_t followed_serial_ = 0;
    DrawFilter filter_;
    Antialiaser antialiaser_;
    Frame unsmoothed_;
};

}  // namespace doflab
