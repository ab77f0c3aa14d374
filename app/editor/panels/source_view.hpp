#pragma once

#include "editor/model/editor.hpp"

namespace doflab::editor {

/// The GLSL of the selected pane's pass.
class SourceView {
public:
    void draw(Editor& editor, float height);

private:
    Path shown_;
    std::size_t file_ = 0;
};

}  // namespace doflab::editor
