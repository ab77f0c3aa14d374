#pragma once

#include <memory>

#include "scene/scene.hpp"
#include "settings/value.hpp"
#include "viewfinder/stage_place.hpp"

namespace doflab {

/// Surroundings for a model that has none: a folder of assets/stages.
struct Stage {
    std::shared_ptr<const Scene> scene;
    Settings light;  // its sun's azimuth is from the stage's bearing
};

/// Each is read once.
const Stage& stage_named(const std::string& name);

/// `scale` and `origin` take the place to where settings have it.
Settings stage_place_settings(const StagePlace& place, double scale, glm::dvec3 origin);
StagePlace stage_place(const Settings& settings, glm::dvec3 origin);

}  // namespace doflab
