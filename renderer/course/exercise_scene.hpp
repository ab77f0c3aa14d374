#pragma once

#include <map>

#include "course/exercise_views.hpp"

namespace doflab {

inline constexpr const char* scene_zip_name = "scene.zip";

/// The view that an exercise calls "scene". One of its own choosing is drawn, unless its folder has a scene.zip.
ExerciseView scene_of(const Exercise& exercise);
/// The bytes of that file, so that each student has the very frame that the wanted pictures were made from.
std::string scene_zip(const ExerciseView& scene);

/// Pictures of floats, by name, as a zip's bytes; and back from its file.
std::string zip_of_pictures(const std::map<std::string, const Image*>& pictures);
std::map<std::string, Image> pictures_in_zip(const Path& file);

}  // namespace doflab
