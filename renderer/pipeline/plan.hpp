#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "techniques/catalog.hpp"
#include "view/view.hpp"

namespace doflab {

/// A pane's chain of techniques, cut by when each runs.
struct Plan {
    Techniques on_each_draw;                   // before draws are averaged, by anti-aliasing or by `drawing`
    std::shared_ptr<LoadedTechnique> drawing;  // the one with draws of its own, if any
    int draws = 0;
    int rounds = 1;            // of those draws: anti-aliasing repeats a few parts, as it does one frame
    Settings draw_parameters;  // of those two
    Techniques on_frame;
    Lens lens;  // the pane's

    DrawsFrom from() const {
        const std::optional<Draws>& own = drawing->manifest.draws;
        return own ? own->from : DrawsFrom::points;
    }
    bool draws_pinholes() const { return drawing && from() != DrawsFrom::parts; }
    /// Whether the two make their frames alike.
    bool draws_as(const Plan& other) const {
        return on_each_draw == other.on_each_draw && drawing == other.drawing && draws == other.draws &&
               rounds == other.rounds && draw_parameters == other.draw_parameters && lens == other.lens;
    }
};

Plan plan_of(const Catalog& catalog, const View& view, const Pane& pane);

}  // namespace doflab
