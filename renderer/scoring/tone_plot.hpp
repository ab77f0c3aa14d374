#pragma once

#include <array>

#include "pipeline/pipeline.hpp"

namespace doflab {

/// A tone map's curve for grey light, over a histogram of the light that it is given. Both are in stops from 1.
class TonePlot {
public:
    static constexpr int steps = 96;
    static constexpr float least_stops = -10;
    static constexpr float most_stops = 6;

    std::array<float, steps> curve{};      // the screen's value, from 0 to 1
    std::array<float, steps> histogram{};  // of luminance; 1 at its peak

    /// Runs the tone map itself, so it plots a user's too. `view` is the pane's. It does nothing while nothing changes.
    void update(const Pipeline& pipeline, const Techniques& stack, const View& view);

private:
    void count(const Buffer& light);

    gl::ProgramVariants samples_{"display/samples.frag"};
    std::uint64_t counted_ = 0;
    Chain chain_;
    Frame ramp_;
    std::uint64_t plotted_ = 0;
};

}  // namespace doflab
