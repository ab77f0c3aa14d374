#pragma once

#include "view/view.hpp"

// Camera moves, written as settings. Drags are in frame heights, y down.
namespace doflab::editor {

void orbit(Settings& settings, const View& view, glm::vec2 drag);
void pan(Settings& settings, const View& view, glm::vec2 drag);
/// Each step goes a tenth of the way to the target. What was in focus stays in focus.
void dolly(Settings& settings, const View& view, float steps);

/// Turns the camera where it stands.
void look_round(Settings& settings, const View& view, glm::vec2 drag);
/// Moves right, up and ahead, on the level, for that long. A second covers the distance to the target.
void walk(Settings& settings, const View& view, glm::vec3 way, double seconds);

/// What lies at that depth behind a point of the frame (0..1, y down).
glm::dvec3 point_at(const View& view, glm::vec2 uv, double z_m);
/// Turns to the point and focuses on it, so that orbiting goes round it.
void aim_at(Settings& settings, const View& view, glm::dvec3 point);

/// Back to where the view began.
void reset_camera(Settings& settings);
/// Takes the offered view of that number, with its own lens and light.
void take_view(Settings& settings, std::size_t number);

}  // namespace doflab::editor
