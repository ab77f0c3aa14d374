#pragma once

#include <vector>

#include "base/files.hpp"
#include "window/shape.hpp"

namespace doflab::editor {

/// What the editor keeps from one run to the next.
struct Memory {
    std::vector<Path> recent;  // newest first
    Path resume;               // unsaved work to reopen at the next start
    double text_zoom = 1;
    double drawer_height = 170;  // before the desktop's scaling
    WindowShape window;

    bool operator==(const Memory&) const = default;

    /// A missing or damaged file gives an empty memory.
    static Memory read(const Path& folder);
    void write(const Path& folder) const;
    /// One step larger or smaller; 0 resets.
    void zoom_text(int way);
    void add_recent(const Path& file);
};

}  // namespace doflab::editor
