#pragma once

#include <map>
#include <memory>

#include "optics/camera.hpp"
#include "raster/gpu_scene.hpp"
#include "raster/look.hpp"
#include "raster/sky.hpp"
#include "raster/sun_shadows.hpp"
#include "raster/surface_programs.hpp"

namespace doflab {

/// What one draw of the scene fills.
struct SceneTargets {
    gl::SharedTexture color;  // linear, finite
    gl::SharedTexture depth;  // z in metres; blended surfaces leave it alone
    gl::SharedTexture z_buffer;
};

/// Of a file's point and spot lights, the strongest this many shine.
inline constexpr std::size_t max_lamps = 32;

/// Draws a scene once, through a pinhole.
class SceneRenderer {
public:
    explicit SceneRenderer(std::shared_ptr<const Scene> scene) : scene_(std::move(scene)) {}

    void set_look(const Look& look);
    /// With `depth_only`, the colour that is left is of no use.
    void draw(const Camera& camera, const ViewSample& sample, SceneTargets& targets, bool depth_only = false);

private:
    std::vector<glm::vec4> lamp_uniforms() const;

    GpuScene scene_;
    std::map<const Scene*, GpuScene> stages_;  // each that has been used
    std::vector<PlacedScene> placed_;          // the model, then any stage
    Look look_;
    Sky sky_;
    SunShadows shadows_;
    SurfacePrograms programs_{"scene/surface.frag"};
};

}  // namespace doflab
