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

/// The seconds that have passed at that share of the duration, so that a film's frames are 1 / fps apart.
double seconds_at(const Settings& settings, double time);

/// Whether there is a move, or else a duration for the model's animation and the clock to run for.
bool can_play(const Settings& settings);

/// Throws a UsageError unless there is something to play, with at least so many frames.
void check_move(const Settings& settings, int least_frames);

}  // namespace doflab
