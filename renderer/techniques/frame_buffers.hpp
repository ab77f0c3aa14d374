#pragma once

#include <map>
#include <string>
#include <vector>

#include "optics/camera.hpp"
#include "raster/frame.hpp"
#include "techniques/technique.hpp"

namespace doflab {

/// A buffer that a technique starts with.
struct FrameBuffer {
    BufferDeclaration declaration;
    Buffer Frame::*buffer;
    const char* explain;
    float range = 1;
};

const std::vector<FrameBuffer>& frame_buffers();

/// Gives a frame the buffers that it lacks, with the lens's pictures or with values that have no effect.
class FrameFiller {
public:
    std::map<std::string, Buffer> buffers(Frame frame, const CameraSetup& setup);
    const Buffer& zeros() const { return clear_; }

private:
    Buffer clear_;
    Buffer white_;
    Buffer facing_;
    Lens shape_;  // what the next two were made for
    glm::ivec2 size_px_{0};
    Buffer aperture_mask_;
    Buffer barrel_;
};

}  // namespace doflab
