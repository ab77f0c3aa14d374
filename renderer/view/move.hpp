#pragma once

#include "settings/value.hpp"

namespace doflab {

bool has_move(const Settings& settings);
double move_seconds(const Settings& settings);

/// Where a rack starts and ends.
glm::dvec2 rack_ends_m(const Settings& start);

/// The settings that the move changes, at a share of its duration. `start` is a view's, with every gap filled.
Settings moved_settings(const Settings& start, double time);

/// A film's frames. A loop's last frame is one short of its first.
int frame_count(const Settings& settings);
double time_of_frame(const Settings& settings, int frame);

/// Throws a UsageError unless there is a move with at least so many frames.
void check_move(const Settings& settings, int least_frames);

}  // namespace doflab
