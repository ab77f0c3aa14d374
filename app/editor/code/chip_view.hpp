#pragma once

#include "editor/code/line_values.hpp"
#include "editor/ui/painter.hpp"

namespace doflab::editor {

/// Where each of a line's chips goes, from the line's first column. They follow its text if all fit in `width`, and
/// otherwise take rows under it, from `indent` on.
std::vector<Rect> lay_out_chips(const std::vector<Chip>& chips, float text_end, float indent, float width, float row,
                                bool under);

void draw_chip(const Painter& painter, const Chip& chip, const Rect& box, bool is_lit, bool is_old);

}  // namespace doflab::editor
