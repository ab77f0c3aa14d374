#pragma once

#include <optional>

#include "techniques/chain.hpp"
#include "view/view.hpp"

namespace doflab {

/// An sRGB-encoded texture, and what it was made from.
struct Displayed {
    gl::SharedTexture texture;
    std::uint64_t signature = 0;
};

struct DisplayOptions {
    const Buffer* depth = nullptr;   // for overlays, which lie on colour of the frame's size; without it there are none
    std::optional<glm::ivec2> size;  // by default the buffer's
    bool mips = false;
    bool marks_non_finite = false;  // with a magenta chequer
};

/// Turns linear colour and other buffers into what a screen shows.
class Display {
public:
    explicit Display(const Catalog& catalog) : catalog_(catalog) {}

    /// Redraws `into` if anything has changed.
    void update(Displayed& into, const Shown& shown, const View& view, const DisplayOptions& options = {});

private:
    const Catalog& catalog_;
    gl::ProgramVariants programs_{"display/display.frag"};
};

}  // namespace doflab
