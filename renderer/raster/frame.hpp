#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "gl/texture.hpp"

namespace doflab {

/// A texture, and a number that changes whenever its contents do.
struct Buffer {
    gl::SharedTexture texture;
    std::uint64_t version = 0;
};

inline std::uint64_t next_version() {
    static std::uint64_t last = 0;
    return ++last;
}

/// The parts of a frame that are drawn only if someone reads them.
struct FrameExtras {
    bool normal = false;
    bool ambient = false;
    bool motion = false;

    bool operator==(const FrameExtras&) const = default;
    FrameExtras operator|(FrameExtras other) const {
        return {normal || other.normal, ambient || other.ambient, motion || other.motion};
    }
};

/// What techniques start from. Every value in it is finite.
struct Frame {
    Buffer color;    // linear
    Buffer depth;    // z in metres
    Buffer motion;   // how far each pixel has moved since the last frame, in frame widths and heights
    Buffer normal;   // in view space: x right, y up, and z towards the camera
    Buffer ambient;  // the part of `color` that came from the sky and from bounces
    Buffer travel;   // from each surface to where it was in the last frame, in the world; none if nothing has moved

    // Only a scene with see-through surfaces has these three. color = opaque + transparent.
    Buffer opaque;             // what shows of the solid surfaces
    Buffer transparent;        // premultiplied by its alpha
    Buffer transparent_depth;  // z in metres; the far plane's where there is nothing

    Buffer aperture_part;  // only a draw that stands for a part of the aperture has it
    Buffer aperture_mask;  // these two only with a mask or rounded blades, and with a cat's eye
    Buffer barrel;
    Buffer warp;  // these two only in a draw through glass
    Buffer fringes;
    Buffer escapes;  // only in a technique's own draws: 1 where the pixel's ray met nothing, and else 0

    /// What the stack's earlier techniques have written, as "technique/buffer" and as "effect/buffer".
    std::map<std::string, Buffer> earlier;

    glm::vec2 jitter_px{0};
    float history_weight = 0;     // the anti-aliasing's
    std::uint64_t serial = 0;     // tells one frame from the next
    bool repeats_moment = false;  // it shows the same moment as the last frame, so nothing has moved between the two
    bool settled = true;          // no later frame of this view will differ

    bool has_transparent() const { return transparent.texture != nullptr; }
    /// With another picture. Layers that no longer add up to it are dropped.
    Frame with_color(const Buffer& picture) const;
    /// With the other frame's picture and its layers.
    Frame with_colors_of(const Frame& other) const;
};

/// The motion of a view that has none.
Buffer no_motion();

/// A frame from pictures of equal size. Colour that is not finite becomes black or the brightest value that half
/// floats can safely hold, and a depth that is missing or beyond `far_m` becomes `far_m`.
Frame frame_from_pictures(Image color, Image depth, float far_m);

}  // namespace doflab
