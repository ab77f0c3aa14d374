#pragma once

#include <string>
#include <vector>

#include "course/exercise.hpp"
#include "input/fault_views.hpp"

// The pictures that answers run on. Each is the same on every machine: it is painted by the CPU, or handed out.
namespace doflab {

/// "scene", "noise", "tall_noise", and the names of fault_views().
std::vector<std::string> exercise_view_names();

struct ExerciseView {
    PaintedView painted;
    Image real_lens;         // only of the scene
    glm::ivec2 shift_px{0};  // by which a seed has moved its cards
};
/// With a seed, the noise has other colours, depths, size and camera, the scene is mirrored and has its channels
/// exchanged, and cards are moved from the middle.
ExerciseView exercise_view(const Trial& trial, const ExerciseView& scene);

/// Makes its parameters that are not whole numbers 10 to 20 % smaller, by its seed, so that pasted values fail.
void nudge_parameters(Trial& trial, const Technique& technique);

/// Its edge fills what is uncovered.
Image shifted(const Image& image, glm::ivec2 by_px);

}  // namespace doflab
