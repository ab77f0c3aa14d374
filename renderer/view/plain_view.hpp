#pragma once

#include "input/input.hpp"
#include "optics/camera.hpp"

// The view that needs no search of the scene. It fills the gaps in settings that place the camera themselves, so stored
// files rely on every figure here.
namespace doflab {

/// The whole model from outside, for a frame of that size.
Camera whole_model_camera(const Input& input, const glm::mat4& placement, glm::ivec2 size_px);

/// A scene's camera, focal length, focus and lights. Of `settings`, only the frame's size, the scale, the up axis and
/// `camera.index` count.
Settings plain_view(const Input& input, const Settings& settings);

}  // namespace doflab
