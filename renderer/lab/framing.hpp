#pragma once

#include "lab/input.hpp"

namespace doflab {

/// From `scene.scale` and `scene.up`.
glm::mat4 world_from_scene(const Settings& settings);

/// The camera, lens and lights that suit an input when nothing else has been set. Of `settings`, only the frame's
/// size, the scale, the up axis and `camera.index` count. What the user should know is added to `notices`.
Settings suggested_settings(const Input& input, const Settings& settings, std::vector<std::string>& notices);

}  // namespace doflab
