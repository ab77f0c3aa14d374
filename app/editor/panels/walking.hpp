#pragma once

#include "editor/model/editor.hpp"
#include "editor/ui/backend.hpp"

namespace doflab::editor {

/// The mode in which keys move the camera and a drag turns it.
class Walking {
public:
    bool on = false;

    static constexpr const char* keys = "Walking: W A S D or arrows move · Q E down and up · drag to look · Esc stops";

    /// Whether the stroke is one of those keys, and so no command's.
    bool takes(const Stroke& stroke) const;
    /// Moves the camera for the keys that are down. Call it in every frame; `free` tells that nothing else has the
    /// keys.
    void step(Editor& editor, const Backend& backend, bool free);
    bool moving() const { return last_step_s_.has_value(); }

private:
    std::optional<double> last_step_s_;
};

}  // namespace doflab::editor
