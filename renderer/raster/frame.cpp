#include "raster/frame.hpp"

#include "raster/radiance.hpp"

namespace doflab {

Frame Frame::with_color(const Buffer& picture) const {
    return picture.version == color.version ? *this : with_colors_of({.color = picture});
}

Frame Frame::with_colors_of(const Frame& other) const {
    Frame frame = *this;
    for (Buffer Frame::*layer : {&Frame::color, &Frame::opaque, &Frame::transparent, &Frame::transparent_depth})
        frame.*layer = other.*layer;
    return frame;
}

Buffer no_motion() {
    return {gl::make_texture(Image(1, 1, 2), gl::Format::rg16f), next_version()};
}

Frame frame_from_pictures(Image color, Image depth, float far_m) {
    make_finite(color);
    for (float& z : depth.values) z = z > 0 && z < far_m ? z : far_m;
    return {.color = {gl::make_texture(color, gl::Format::rgba16f), next_version()},
            .depth = {gl::make_texture(depth, gl::Format::r32f, false, true), next_version()},
            .motion = no_motion(),
            .serial = next_version()};
}

}  // namespace doflab
