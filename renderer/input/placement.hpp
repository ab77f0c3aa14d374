#pragma once

#include "optics/camera.hpp"
#include "scene/scene.hpp"
#include "settings/value.hpp"

// How a model and its file's lights stand in the world. Settings give places from the file's own origin, and all that
// draws measures them from Scene::origin.
namespace doflab {

/// From `scene.up`.
glm::mat3 upright_from_scene(const Settings& settings);
/// From that and `scene.scale`.
glm::mat4 world_from_scene(const Settings& settings);
/// Where settings have Scene::origin.
glm::dvec3 world_origin(const Scene& scene, const Settings& settings);

/// The sun and the lamps' strength that the file asks for. Without a sun of its own, one shines over the camera's
/// shoulder.
Settings lights_for(const Scene& scene, const glm::mat4& placement, const Camera& camera);
Settings sun_from(glm::dvec3 to_sun);

/// Rounded, for a value that people will read.
double with_digits(double value, int significant);

}  // namespace doflab
