#pragma once

#include "editor/panels/ui.hpp"

namespace doflab::editor {

/// One picture of the viewport.
struct Tile {
    enum class Content { pane, reference, heat_map, difference };
    Content content = Content::pane;
    std::size_t pane = 0;
    Rect window;  // where the frame lies when it is not zoomed
    Rect clip;    // the part of that which it may draw on
    Rect frame;   // where the whole frame lies, zoomed and panned
    bool loupe = false;
    bool right_aligned = false;  // its labels

    vec2 uv_at(vec2 point) const { return (point - frame.min) / frame.size(); }
};

/// Draws a tile with its labels. Returns its title's place, which is empty if it is no pane's.
Rect draw_tile(Ui& ui, const Tile& tile);

}  // namespace doflab::editor
