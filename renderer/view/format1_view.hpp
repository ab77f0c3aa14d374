#pragma once

#include "input/input.hpp"
#include "optics/camera.hpp"

// What format 1 chose for whatever was not set. Its files rely on every figure here.
namespace doflab {

/// The whole model from outside, for a frame of that size.
Camera whole_model_camera(const Input& input, const glm::mat4& placement, glm::ivec2 size_px);

/// The camera, lens and lights. Of `settings`, only the frame's size, the scale, the up axis and `camera.index` count.
/// What the user should know is added to `notices`.
Settings format1_view(const Input& input, const Settings& settings, std::vector<std::string>& notices);

}  // namespace doflab
