#pragma once

#include <vector>

#include "pipeline/pipeline.hpp"

namespace doflab {

/// Runs panes along a move, frame by frame as a game would. It has a lab of its own, and keeps only the present frame.
class Reel {
public:
    /// Throws if the settings have no move that this input can make.
    Reel(const Catalog& catalog, std::shared_ptr<const Input> input, Settings settings, std::vector<Pane> panes,
         std::shared_ptr<LightJobs> light_jobs);

    int frames() const { return frames_; }
    /// Call it for frames in order. The first that is asked for comes after a few unseen ones, which fill the
    /// histories.
    Task shoot(int frame);
    Lab& lab() { return lab_; }
    const Pipeline& pipeline(std::size_t pane) const { return pipelines_.at(pane); }

private:
    Settings settings_;
    std::vector<Pane> panes_;
    Lab lab_;
    std::vector<Pipeline> pipelines_;
    int frames_ = 0;
    bool started_ = false;
};

}  // namespace doflab
