#pragma once

#include "optics/camera.hpp"
#include "settings/value.hpp"

// Camera moves, written as settings. Drags are in frame heights, y down.
namespace doflab::editor {

void orbit(Settings& settings, const Shot& shot, glm::vec2 drag);
void pan(Settings& settings, const Shot& shot, glm::vec2 drag);
/// Each step goes a tenth of the way to the target. What was in focus stays in focus.
void dolly(Settings& settings, const Shot& shot, float steps);

}  // namespace doflab::editor
