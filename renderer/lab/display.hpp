#pragma once

#include <map>

#include "lab/view.hpp"
#include "post/runner.hpp"

namespace doflab {

/// A buffer, or one channel of it.
struct Shown {
    NamedBuffer source;
    int channel = -1;  // all

    /// How it is made visible.
    Show show() const;
    /// Its values, unchanged: one channel or three.
    Image read() const;
};

/// An sRGB-encoded texture, and what it was made from.
struct Displayed {
    gl::SharedTexture texture;
    std::uint64_t signature = 0;
};

/// Turns linear colour and other buffers into what a screen shows.
class Display {
public:
    /// Redraws `into` if anything has changed. `depth` is for overlays, which lie on colour at the frame's size only;
    /// without it there are none.
    void update(Displayed& into, const Shown& shown, const View& view, const Buffer* depth, bool mips = false);

private:
    std::map<std::string, gl::Program> programs_;
};

}  // namespace doflab
