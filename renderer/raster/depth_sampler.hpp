#pragma once

#include <memory>
#include <vector>

#include "gl/program.hpp"
#include "optics/camera.hpp"
#include "raster/frame.hpp"

namespace doflab {

/// Reads back a coarse grid of a frame's depths, for the formulas that follow them.
class DepthSampler {
public:
    std::shared_ptr<const std::vector<DepthSample>> sample(const Frame& frame);

private:
    gl::ProgramVariants program_{"scene/sample_depths.frag"};
    gl::SharedTexture grid_;
};

}  // namespace doflab
