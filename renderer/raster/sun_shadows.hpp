#pragma once

#include <array>

#include "optics/camera.hpp"
#include "raster/gpu_scene.hpp"
#include "raster/look.hpp"

namespace doflab {

/// Shadow maps side by side in one texture: a fine one round the camera's target, and one for the whole scene. What
/// moves has a small third one, so that only that is drawn again in each frame.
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
        std::optional<double> pose_s;

        bool operator==(const Cascade&) const = default;
    };
    void draw(int index, Cascade wanted);

    gl::ProgramVariants programs_{"scene/shadow.frag", "scene/surface.vert"};
    gl::SharedTexture maps_;
    std::array<Cascade, 3> cascades_;
};

}  // namespace doflab
