#pragma once

#include <array>
#include <optional>

#include "lab/chain.hpp"

namespace doflab {

/// Runs techniques such as fog on one draw. The see-through layer gets a run of its own, at its own depth.
class DrawFilter {
public:
    void assign(const Techniques& techniques);

    /// Replaces the draw's colours, which last until the next call. The buffers are those of the solid surfaces.
    RunResult run(Frame& draw, const Shot& shot, const Settings& settings, const RunRequest& request);

private:
    RunResult run_on_layers(Frame& draw, const Shot& shot, const Settings& settings, const RunRequest& request);

    bool empty_ = true;
    Chain chain_;
    std::optional<gl::Program> unstack_;
    std::optional<gl::Program> restack_;
    std::array<gl::SharedTexture, 2> apart_;    // solid and see-through
    std::array<gl::SharedTexture, 3> stacked_;  // color, opaque and transparent
};

}  // namespace doflab
