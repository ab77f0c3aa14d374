#pragma once

#include "input/input.hpp"
#include "viewfinder/viewpoint.hpp"

// The views that a survey of a model offers, and when they apply.
namespace doflab {

inline constexpr const char* whole_model = "The whole model";  // a view's name

/// The views that `camera.view` chooses among. Unless the input has them, the model is surveyed, which takes a moment.
std::vector<Viewpoint> offered_views(const Input& input, const Settings& settings, Progress& progress);
bool has_offered_views(const Input& input, const Settings& settings);
/// The same input, with those views kept in it. Safe to call from any thread.
std::shared_ptr<const Input> with_offered_views(std::shared_ptr<const Input> input, const Settings& settings,
                                                Progress& progress);

/// Whether the camera is one of those, or has set out from one. If not, it was given outright, or composed with a
/// bundled scene.
bool uses_offered_view(const Input& input, const Settings& settings);
/// Whether a bundled scene's own camera and lens apply.
bool uses_composed_view(const Input& input, const Settings& settings);
bool places_camera(const Settings& settings);
/// Whether `scene.light` is left to doflab.
bool chooses_light(const Settings& settings);

/// The index of the view that the settings ask for, or else of the best.
std::size_t chosen_view(const Input& input, const std::vector<Viewpoint>& views, const Settings& settings);

/// The marked f-number, from 1 to 22, that comes nearest to giving a full-frame lens that blur at infinity.
double real_fstop(double focal_length_mm, double focus_m, double blur);

/// Keeps the stage, scale, lens and exposure of an offered view in force once the camera has left it.
void hold_offered_view(Settings& settings);

}  // namespace doflab
