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
    void bind(const gl::Program& program) const;
    /// For one of the model's meshes, which reflects the probe nearest to its place; or with null, for the stage.
    void bind_for(const gl::Program& program, const Mesh* mesh, const Bounds& place) const;

private:
    std::shared_ptr<const TracedLight> light_;
    const Sky& sky_;
    gl::Reservation reservation_;
    gl::Object index_;
    gl::Object atlas_;
    std::vector<Surroundings> probes_;
};

}  // namespace doflab
