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

struct DisplayOptions {
    const Buffer* depth = nullptr;   // for overlays, which lie on colour of the frame's size; without it there are none
    std::optional<glm::ivec2> size;  // by default the buffer's
    bool mips = false;
};

/// Turns linear colour and other buffers into what a screen shows.
class Display {
public:
    /// Redraws `into` if anything has changed.
    void update(Displayed& into, const Shown& shown, const View& view, const DisplayOptions& options = {});

private:
    std::map<std::string, gl::Program> programs_;
};

}  // namespace doflab
