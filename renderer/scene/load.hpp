#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"
#include "base/progress.hpp"
#include "scene/scene.hpp"

namespace doflab {

/// Loads a model with at least one triangle, or throws an Error that names the file and the cause.
/// Safe to call from any thread. In a browser it may throw NotYet.
Scene load_scene(const Path& path, Progress& progress, const ScenePose& pose = {});

/// What load_scene opens, in lower case with the dot.
const std::vector<std::string>& scene_extensions();

}  // namespace doflab
