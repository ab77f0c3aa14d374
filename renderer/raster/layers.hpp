#pragma once

#include <array>

#include "gl/render_pass.hpp"
#include "raster/frame.hpp"

namespace doflab {

/// Blends one picture into another of its size.
class Blender {
public:
    void blend(const gl::Texture& picture, const gl::Texture& into, gl::Blend how, float share = 1) {
        const gl::RenderPass pass({&into});
        pass.set({how, share});
        copy_.use();
        picture.bind(0);
        pass.draw();
    }

private:
    gl::ProgramVariants copy_{"scene/copy.frag"};
};

/// Takes a frame's solid and see-through layers apart, so that a pass such as fog can run on each at its own depth.
class LayerStack {
public:
    struct Layers {
        Frame solid;
        Frame see_through;
    };

    /// What each of these gives lasts until its next call.
    Layers unstack(const Frame& frame);
    /// The frame with new colours for its layers.
    Frame restack(Frame frame, const Buffer& solid, const Buffer& see_through);

private:
    gl::ProgramVariants unstack_{"scene/unstack.frag"};
    gl::ProgramVariants restack_{"scene/restack.frag"};
    std::array<gl::SharedTexture, 2> apart_;  // solid and see-through
    gl::SharedTexture ambient_;
    std::array<gl::SharedTexture, 3> stacked_;  // color, opaque and transparent
};

}  // namespace doflab
