#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "raster/frame.hpp"
#include "techniques/catalog.hpp"
#include "view/view.hpp"

namespace doflab {

/// A pane's chain of techniques, cut by when each runs.
struct Plan {
    Techniques stack;                          // all of them, with any tone map that was not named
    Techniques on_each_draw;                   // before draws are averaged, by anti-aliasing or by `drawing`
    std::shared_ptr<LoadedTechnique> drawing;  // the one with draws of its own, if any
    int draws = 0;
    int rounds = 1;            // of those draws: anti-aliasing repeats a few parts, as it does one frame
    Settings draw_parameters;  // of those two
    Techniques on_frame;
    Lens lens;                        // the pane's
    FrameExtras extras;               // that they read
    std::optional<Movement> shutter;  // if the draws are spread over it
    bool jitters = false;             // the draws are spread over the pixel
    double ray_m = 0;                 // the length of each pixel's ray, if any of them reads whether it escapes

    DrawsFrom from() const {
        const std::optional<Draws>& own = drawing->manifest.draws;
        return own ? own->from : DrawsFrom::points;
    }
    bool draws_pinholes() const { return drawing && from() != DrawsFrom::parts; }
    /// Whether the two make their frames alike.
    bool draws_as(const Plan& other) const {
        return on_each_draw == other.on_each_draw && drawing == other.drawing && draws == other.draws &&
               rounds == other.rounds && draw_parameters == other.draw_parameters && lens == other.lens &&
               shutter == other.shutter && extras == other.extras && jitters == other.jitters && ray_m == other.ray_m;
    }
};

/// What the pane needs of a frame beyond its colour and depth.
FrameExtras extras_of(const Techniques& stack, const Pane& pane);

Plan plan_of(const Catalog& catalog, const View& view, const Pane& pane);

}  // namespace doflab
