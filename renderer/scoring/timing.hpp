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

/// The median time of one draw of the scene; 0 where there is no such draw.
struct SceneTimes {
    double plain_ms = 0;
    double with_extras_ms = 0;  // with normals and the ambient share
    double playing_ms = 0;      // at another moment of its animation each time
};
SceneTimes time_scene(Lab& lab, int runs);

}  // namespace doflab
