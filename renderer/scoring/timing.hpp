#pragma once

#include <string>
#include <vector>

#include "pipeline/lab.hpp"

namespace doflab {

struct Timing {
    double median_ms = 0;
    double memory_mb = 0;                                // of its textures, beyond the frame's
    std::vector<std::pair<std::string, double>> passes;  // name, and median time in ms
};

/// Runs all of a pane's passes `runs` times on the lab's frame, with nothing reused, after one run that compiles them.
/// A run's time is the sum of its passes'. With draws of its own, one is timed and counted for them all.
Task time_pane(Lab& lab, Pane pane, int runs, Timing& timing);

/// The median of a few plain draws; 0 for a picture.
double time_scene_ms(Lab& lab);

}  // namespace doflab
