#include "post/frame_buffers.hpp"

namespace doflab {

const std::vector<FrameBuffer>& frame_buffers() {
    static const std::vector<FrameBuffer> buffers{
        {{.name = "color"},
         &Frame::color,
         "The scene through a pinhole, in linear light with no upper limit. Every technique starts from this and from "
         "depth.",
         true},
        {{.name = "depth", .format = "r32f", .show = Show::depth},
         &Frame::depth,
         "Each pixel's distance along the view axis, in metres. It is shown white at the camera, mid grey at the focus "
         "and black at infinity.",
         true},
        {{.name = "motion", .format = "rg16f", .show = Show::vector},
         &Frame::motion,
         "How far each pixel has moved since the last frame, as a share of the frame. It is flat grey while the view "
         "is still.",
         true,
         0.05F},
        {{.name = "opaque"},
         &Frame::opaque,
         "What shows of the solid surfaces. Adding the see-through ones gives the colour."},
        {{.name = "transparent", .alpha = Show::mask},
         &Frame::transparent,
         "The see-through surfaces alone, premultiplied by their alpha. They are not in the depth."},
        {{.name = "transparent_depth", .format = "r32f", .show = Show::depth},
         &Frame::transparent_depth,
         "The see-through surfaces' own depth. Where several overlap, it is that of the nearest that is not faint."},
        {{.name = "aperture_part", .format = "r16f", .show = Show::mask},
         &Frame::aperture_part,
         "The part of the aperture that the last draw stands for. Parts overlap a little, and add up to 1."}};
    return buffers;
}

std::map<std::string, Buffer> FrameFiller::buffers(Frame frame) {
    if (!clear_.texture) {
        clear_ = {gl::make_texture(Image(1, 1, 4), GL_RGBA16F), next_version()};
        white_ = {gl::make_texture(Image(1, 1, 1, 1), GL_R16F), next_version()};
    }
    if (!frame.has_transparent()) {
        frame.opaque = frame.color;
        frame.transparent = clear_;
        frame.transparent_depth = frame.depth;
    }
    if (!frame.aperture_part.texture) frame.aperture_part = white_;
    std::map<std::string, Buffer> named;
    for (const FrameBuffer& supplied : frame_buffers()) named[supplied.declaration.name] = frame.*supplied.buffer;
    return named;
}

}  // namespace doflab
