#pragma once

#include "gl/program.hpp"
#include "optics/camera.hpp"
#include "raster/frame.hpp"

// What can be worked out from a frame's depth.
namespace doflab {

/// For a picture, which has no others.
class DepthNormals {
public:
    Buffer rebuilt(const Buffer& depth, const Camera& camera);

private:
    gl::ProgramVariants program_{"scene/depth_normals.frag"};
};

/// Starts using a shader that includes scene/reproject.glsl, and gives it what that needs. `travel` may be empty.
const gl::Program& use_to_reproject(gl::ProgramVariants& shader, const Buffer& depth, const Buffer& travel,
                                    const Camera& camera, const Camera& last, const ViewSample& sample = {});

}  // namespace doflab
