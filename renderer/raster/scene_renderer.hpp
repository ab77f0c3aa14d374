#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "optics/camera.hpp"
#include "raster/depth_order.hpp"
#include "raster/frame.hpp"
#include "raster/gpu_light.hpp"
#include "raster/gpu_scene.hpp"
#include "raster/look.hpp"
#include "raster/occlusion_rays.hpp"
#include "raster/sky.hpp"
#include "raster/sun_shadows.hpp"

namespace doflab {

/// The textures that one draw of the scene fills.
struct SceneTargets {
    gl::SharedTexture solid;  // linear colour, without the see-through surfaces
    gl::SharedTexture depth;
    gl::SharedTexture z_buffer;
    // Only if they are asked for:
    gl::SharedTexture normal;
    gl::SharedTexture ambient;
    gl::SharedTexture travel;
    gl::SharedTexture motion;
    // Only for a scene with see-through surfaces:
    gl::SharedTexture transparent;
    gl::SharedTexture weighted_depth;
    gl::SharedTexture transparent_depth;
    gl::SharedTexture opaque;
    gl::SharedTexture color;
};

struct DrawOptions {
    bool depth_only = false;  // then the frame's colour is of no use
    FrameExtras extras;
    std::optional<Camera> last;  // the one that motion and travel are measured from
    bool notes_travel = false;   // even without motion
};

/// Draws a scene once, through a pinhole.
class SceneRenderer {
public:
    explicit SceneRenderer(std::shared_ptr<const Scene> scene) : scene_(std::move(scene)) {}

    void set_look(const Look& look);
    /// What tracing the present look's light needs. `body` is the model's, in its own space.
    Lighting lighting(const Bounds& body);
    /// The frame lasts until `targets` is drawn into again.
    Frame draw(const Camera& camera, const ViewSample& sample, SceneTargets& targets, const DrawOptions& options = {});
    OcclusionRays& occlusion_rays() { return occlusion_rays_; }

private:
    /// `define` holds names for scene/surface.frag, with spaces between them.
    using DrawBatch = std::function<void(const PlacedScene&, const Batch&, Texels, std::string_view define)>;

    std::vector<Light> lamps() const;
    std::vector<glm::vec4> lamp_uniforms() const;
    DrawBatch batch_drawer(const Camera& camera, const ViewSample& sample, Shading shading);
    void draw_solid(const Camera& camera, const ViewSample& sample, const std::vector<const Batch*>& batches,
                    const DrawBatch& draw_batch, SceneTargets& targets, bool depth_only);
    void draw_transparent(const std::vector<const Batch*>& batches, const DrawBatch& draw_batch,
                          const DrawBatch& draw_shape, SceneTargets& targets);
    void stack_transparent(const Camera& camera, SceneTargets& targets, Frame& frame);

    GpuScene scene_;
    OcclusionRays occlusion_rays_{scene_.scene()};
    std::map<const Scene*, GpuScene> stages_;  // each that has been used
    std::vector<PlacedScene> placed_;          // the model, then any stage
    Look look_;
    Sky sky_;
    std::optional<GpuLight> traced_;
    SunShadows shadows_;
    DepthOrder depth_order_;
    gl::ProgramVariants programs_{"scene/surface.frag", "scene/surface.vert"};
    gl::ProgramVariants motion_{"scene/motion.frag"};
    gl::ProgramVariants cover_{"scene/cover.frag"};
    gl::ProgramVariants stack_{"scene/stack.frag"};
    Buffer no_motion_ = no_motion();
};

}  // namespace doflab
