#pragma once

#include "light/lighting.hpp"
#include "raster/sky.hpp"

namespace doflab {

/// Traced light on the GPU, for scene/traced_light.glsl.
class GpuLight {
public:
    /// Call it outside any RenderPass.
    GpuLight(std::shared_ptr<const TracedLight> light, Sky& sky);

    const std::shared_ptr<const TracedLight>& light() const { return light_; }
    /// The #defines for one of the model's meshes at that place; or with null, for a part of the stage.
    std::string features(const Mesh* mesh, const Bounds& place) const;
    void bind(const gl::Program& program) const;
    /// Likewise. A mesh reflects the probe that is nearest to it.
    void bind_for(const gl::Program& program, const Mesh* mesh, const Bounds& place) const;

private:
    std::shared_ptr<const TracedLight> light_;
    const Sky& sky_;
    gl::Volume index_;
    gl::Volume atlas_;
    gl::Volume lamps_;
    std::vector<Surroundings> probes_;
};

}  // namespace doflab
