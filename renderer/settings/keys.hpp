#pragma once

#include "settings/value.hpp"

// The name and type of every setting that belongs to no technique. core_schema.cpp has their defaults, limits and help.
namespace doflab::key {

namespace input {
inline constexpr Key<std::string> scene{"input.scene"};
inline constexpr Key<std::string> color{"input.color"};
inline constexpr Key<std::string> depth{"input.depth"};
inline constexpr Key<std::string> depth_encoding{"input.depth_encoding"};
inline constexpr Key<double> depth_near{"input.depth_near"};
inline constexpr Key<double> depth_far{"input.depth_far"};
inline constexpr Key<std::string> depth_zero{"input.depth_zero"};
inline constexpr Key<std::string> depth_unit{"input.depth_unit"};
inline constexpr Key<bool> depth_flip{"input.depth_flip"};
inline constexpr Key<std::string> depth_layer{"input.depth_layer"};
inline constexpr Key<std::string> depth_in{"input.depth_in"};
inline constexpr Key<std::string> depth_edges{"input.depth_edges"};
inline constexpr Key<bool> ignore_orientation{"input.ignore_orientation"};
inline constexpr Key<bool> ignore_alpha{"input.ignore_alpha"};
}  // namespace input

namespace picture {
inline constexpr Key<double> highlight_gain{"picture.highlight_gain"};
}  // namespace picture

namespace pane {
inline constexpr Key<std::string> picture{"pane.picture"};
inline constexpr Key<std::string> stages{"pane.stages"};
inline constexpr Key<std::string> caption{"pane.caption"};
}  // namespace pane

namespace frame {
inline constexpr Key<int> width{"frame.width"};
inline constexpr Key<int> height{"frame.height"};
}  // namespace frame

namespace camera {
inline constexpr Key<glm::dvec3> position{"camera.position"};
inline constexpr Key<glm::dvec3> target{"camera.target"};
inline constexpr Key<double> roll{"camera.roll"};
inline constexpr Key<double> near{"camera.near"};
inline constexpr Key<double> far{"camera.far"};
inline constexpr Key<int> view{"camera.view"};
inline constexpr Key<int> index{"camera.index"};
}  // namespace camera

namespace lens {
inline constexpr Key<double> focus{"lens.focus"};
inline constexpr Key<glm::dvec3> focus_point{"lens.focus_point"};
inline constexpr Key<double> fstop{"lens.fstop"};
inline constexpr Key<double> focal_length{"lens.focal_length"};
inline constexpr Key<bool> keep_size{"lens.keep_size"};
inline constexpr Key<double> sensor_height{"lens.sensor_height"};
inline constexpr Key<int> blades{"lens.blades"};
inline constexpr Key<double> rotation{"lens.rotation"};
inline constexpr Key<double> squeeze{"lens.squeeze"};
inline constexpr Key<double> roundness{"lens.roundness"};
inline constexpr Key<std::string> mask{"lens.mask"};
inline constexpr Key<double> cat_eye{"lens.cat_eye"};
inline constexpr Key<double> tilt{"lens.tilt"};
inline constexpr Key<double> swing{"lens.swing"};
inline constexpr Key<double> shutter{"lens.shutter"};
inline constexpr Key<double> glare{"lens.glare"};
inline constexpr Key<double> sharp_limit{"lens.sharp_limit"};
}  // namespace lens

namespace glass {
inline constexpr Key<std::string> design{"glass.design"};
}  // namespace glass

namespace scene {
inline constexpr Key<std::string> shading{"scene.shading"};
inline constexpr Key<std::string> antialiasing{"scene.antialiasing"};
inline constexpr Key<double> scale{"scene.scale"};
inline constexpr Key<std::string> animation{"scene.animation"};
inline constexpr Key<double> time{"scene.time"};
inline constexpr Key<double> speed{"scene.speed"};
inline constexpr Key<double> occlusion_radius{"scene.occlusion_radius"};
inline constexpr Key<std::string> stage{"scene.stage"};
inline constexpr Key<std::string> light{"scene.light"};
inline constexpr Key<std::string> up{"scene.up"};
inline constexpr Key<glm::dvec3> background{"scene.background"};
inline constexpr Key<std::string> environment{"scene.environment"};
inline constexpr Key<double> light_scale{"scene.light_scale"};
inline constexpr Key<double> bottom{"scene.bottom"};
inline constexpr Key<double> top{"scene.top"};
}  // namespace scene

namespace stage {
inline constexpr Key<glm::dvec3> position{"stage.position"};
inline constexpr Key<double> size{"stage.size"};
inline constexpr Key<double> bearing{"stage.bearing"};
}  // namespace stage

namespace sun {
inline constexpr Key<double> azimuth{"sun.azimuth"};
inline constexpr Key<double> elevation{"sun.elevation"};
inline constexpr Key<double> intensity{"sun.intensity"};
inline constexpr Key<glm::dvec3> color{"sun.color"};
}  // namespace sun

namespace sky {
inline constexpr Key<glm::dvec3> zenith{"sky.zenith"};
inline constexpr Key<glm::dvec3> horizon{"sky.horizon"};
inline constexpr Key<glm::dvec3> ground{"sky.ground"};
inline constexpr Key<double> clouds{"sky.clouds"};
inline constexpr Key<double> intensity{"sky.intensity"};
inline constexpr Key<double> rotation{"sky.rotation"};
}  // namespace sky

namespace display {
inline constexpr Key<std::string> tonemap{"display.tonemap"};
inline constexpr Key<double> exposure{"display.exposure"};
inline constexpr Key<std::string> overlay{"display.overlay"};
}  // namespace display

namespace reference {
inline constexpr Key<int> samples{"reference.samples"};
inline constexpr Key<std::string> picture{"reference.picture"};
}  // namespace reference

namespace move {
inline constexpr Key<std::string> kind{"move.kind"};
inline constexpr Key<double> seconds{"move.seconds"};
inline constexpr Key<double> fps{"move.fps"};
inline constexpr Key<bool> loop{"move.loop"};
inline constexpr Key<double> angle{"move.angle"};
inline constexpr Key<double> approach{"move.approach"};
inline constexpr Key<double> focus_from{"move.focus_from"};
inline constexpr Key<double> focus_to{"move.focus_to"};
inline constexpr Key<double> time{"move.time"};
}  // namespace move

namespace region {
inline constexpr Key<double> x{"region.x"};
inline constexpr Key<double> y{"region.y"};
inline constexpr Key<double> width{"region.width"};
inline constexpr Key<double> height{"region.height"};
}  // namespace region

namespace view {
inline constexpr Key<std::string> layout{"view.layout"};
inline constexpr Key<int> grid_panes{"view.grid_panes"};
inline constexpr Key<double> wipe{"view.wipe"};
inline constexpr Key<double> zoom{"view.zoom"};
inline constexpr Key<double> center_x{"view.center_x"};
inline constexpr Key<double> center_y{"view.center_y"};
inline constexpr Key<std::string> pane{"view.pane"};
inline constexpr Key<std::string> panel{"view.panel"};
inline constexpr Key<double> subject{"view.subject"};
inline constexpr Key<double> off_centre{"view.off_centre"};
inline constexpr Key<bool> scores{"view.scores"};
inline constexpr Key<bool> jitter{"view.jitter"};
inline constexpr Key<bool> probe{"view.probe"};
inline constexpr Key<double> probe_x{"view.probe_x"};
inline constexpr Key<double> probe_y{"view.probe_y"};
inline constexpr Key<std::string> error_against{"view.error_against"};
}  // namespace view

}  // namespace doflab::key
