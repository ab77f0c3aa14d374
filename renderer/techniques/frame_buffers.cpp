#include "techniques/frame_buffers.hpp"

#include "optics/lens_pictures.hpp"

namespace doflab {

const std::vector<FrameBuffer>& frame_buffers() {
    static const std::vector<FrameBuffer> buffers{
        {{.name = "color"},
         &Frame::color,
         "The scene through a pinhole, in linear light with no upper limit. Every technique starts from this and from "
         "depth."},
        {{.name = "depth", .format = "r32f", .show = Show::depth},
         &Frame::depth,
         "Each pixel's distance along the view axis, in metres. It is shown white at the camera, mid grey at the focus "
         "and black at infinity."},
        {{.name = "motion", .format = "rg16f", .show = Show::vector},
         &Frame::motion,
         "How far each pixel has moved since the last frame, as a share of the frame. It is flat grey while the view "
         "is still.",
         0.05F},
        {{.name = "normal", .show = Show::normal},
         &Frame::normal,
         "The way that each surface faces, as seen from the camera: x is right, y is up and z is towards you. They are "
         "shown as red, green and blue."},
        {{.name = "ambient"},
         &Frame::ambient,
         "The part of the colour that came from the sky and from bounces, and not straight from the sun or a lamp. It "
         "is all that occlusion may darken."},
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
         "The part of the aperture that the last draw stands for. Parts overlap a little, and add up to 1."},
        {{.name = "aperture_mask", .format = "rg16f", .show = Show::mask},
         &Frame::aperture_mask,
         "The share of light that each point of the aperture passes. Green is its whole area."},
        {{.name = "barrel", .format = "rg32f", .show = Show::mask},
         &Frame::barrel,
         "Red is the share of the aperture that the barrel leaves open. Green is how much more the last draw counts "
         "for it."},
        {{.name = "warp", .format = "rgba32f", .show = Show::vector},
         &Frame::warp,
         "How far from its own place each pixel finds its light in the last draw, as a share of the frame. Blue is the "
         "draw's weight there.",
         0.03F},
        {{.name = "fringes", .show = Show::vector},
         &Frame::fringes,
         "How much farther each pixel finds its red; and in the last two channels, its blue.",
         0.001F},
        {{.name = "escapes", .format = "r16f", .show = Show::mask},
         &Frame::escapes,
         "In each draw, one ray leaves each pixel's surface in another direction. This is white where the last one met "
         "nothing within the occlusion radius."}};
    return buffers;
}

std::map<std::string, Buffer> FrameFiller::buffers(Frame frame, const CameraSetup& setup) {
    if (!clear_.texture) {
        clear_ = {gl::make_texture(Image(1, 1, 4), gl::Format::rgba16f), next_version()};
        Image towards_camera(1, 1, 3);
        towards_camera.values[2] = 1;
        facing_ = {gl::make_texture(towards_camera, gl::Format::rgba16f), next_version()};
        white_ = {gl::make_texture(Image(1, 1, 2, 1), gl::Format::rg16f), next_version()};
    }
    if (!frame.has_transparent()) {
        frame.opaque = frame.color;
        frame.transparent = clear_;
        frame.transparent_depth = frame.depth;
    }
    if (!frame.ambient.texture) frame.ambient = frame.color;
    if (!frame.normal.texture) frame.normal = facing_;
    if (!frame.aperture_part.texture) frame.aperture_part = white_;
    if (!frame.escapes.texture) frame.escapes = white_;
    if (!frame.warp.texture) frame.warp = frame.fringes = clear_;
    // Only the shape counts, so that focusing draws neither again.
    const Lens& lens = setup.lens;
    const Lens shape{.blades = lens.blades,
                     .rotation_rad = lens.rotation_rad,
                     .squeeze = lens.squeeze,
                     .roundness = lens.roundness,
                     .mask = lens.mask,
                     .cat_eye = lens.cat_eye};
    if (shape != shape_ || setup.camera.size_px != size_px_) aperture_mask_ = barrel_ = {};
    shape_ = shape;
    size_px_ = setup.camera.size_px;
    if (!aperture_mask_.texture && (lens.mask || lens.roundness > 0))
        aperture_mask_ = {gl::make_texture(aperture_picture(shape), gl::Format::rg16f, true), next_version()};
    if (!barrel_.texture && lens.cat_eye > 0)
        barrel_ = {gl::make_texture(barrel_picture(shape, setup.camera), gl::Format::rg32f), next_version()};
    frame.aperture_mask = aperture_mask_.texture ? aperture_mask_ : white_;
    if (!frame.barrel.texture) frame.barrel = barrel_.texture ? barrel_ : white_;
    std::map<std::string, Buffer> named = std::move(frame.earlier);
    for (const FrameBuffer& supplied : frame_buffers()) named[supplied.declaration.name] = frame.*supplied.buffer;
    return named;
}

}  // namespace doflab
