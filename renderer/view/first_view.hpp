#pragma once

#include "input/input.hpp"
#include "viewfinder/viewpoint.hpp"

// The camera, lens and light that an input gets when they are not set.
namespace doflab {

/// The views that `camera.view` chooses among. Unless the input has them, the model is surveyed, which takes a moment.
std::vector<Viewpoint> offered_views(const Input& input, const Settings& settings, Progress& progress);
bool has_offered_views(const Input& input, const Settings& settings);
/// The same input, with those views kept in it. Safe to call from any thread.
std::shared_ptr<const Input> with_offered_views(std::shared_ptr<const Input> input, const Settings& settings,
                                                Progress& progress);

/// Whether the camera is one of those, or has set out from one. If not, it was given outright, or composed with a
/// bundled scene, or the settings are of format 1.
bool uses_offered_view(const Input& input, const Settings& settings);
/// Whether a bundled scene's own camera and lens apply.
bool uses_composed_view(const Input& input, const Settings& settings);
bool places_camera(const Settings& settings);
/// Whether `scene.light` is left to doflab, and what it comes to.
bool chooses_light(const Settings& settings);
std::string light_of(const Input& input, const Settings& settings);

/// The offered view that the settings ask for, as settings. `aspect` is the frame's width over its height.
Settings offered_view_settings(const Input& input, const Settings& settings, double aspect,
                               std::vector<std::string>& notices);
std::string view_name(const Input& input, const Settings& settings);
Settings picture_view_settings(const Picture& picture);

/// The marked f-number, from 1 to 22, that comes nearest to giving a full-frame lens that blur at infinity.
double real_fstop(double focal_length_mm, double focus_m, double blur);

/// Keeps the stage, scale, lens and exposure of an offered view in force once the camera has left it.
void hold_offered_view(Settings& settings);

/// Whether the settings have a focus that was measured for a file's camera or the whole model, which then keeps its
/// size.
bool is_in_file_units(const Viewpoint& view, const Settings& settings);

}  // namespace doflab
