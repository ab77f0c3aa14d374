#pragma once

#include <array>

#include "optics/camera.hpp"
#include "raster/gpu_scene.hpp"
#include "raster/look.hpp"

namespace doflab {

/// Two shadow maps side by side in one texture: a fine one round the camera's target, and one for the whole scene.
class SunShadows {
public:
    /// Redraws a map only if its region or the sun has moved. Call it outside any RenderPass.
    void update(const std::vector<PlacedScene>& scenes, const Look& look, const Camera& camera);
    /// For scene/lighting.glsl.
    void bind(const gl::Program& program) const;

private:
    struct Cascade {
        glm::mat4 clip_from_world{0};
        std::vector<PlacedScene> scenes;
        float texel_m = 0;
    };

    gl::ProgramVariants programs_{"scene/shadow.frag", "scene/surface.vert"};
    gl::SharedTexture maps_;
    std::array<Cascade, 2> cascades_;
};

}  // namespace doflab
