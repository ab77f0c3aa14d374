#pragma once

#include <glm/glm.hpp>

namespace doflab {

struct WindowShape {
    glm::ivec2 size{1280, 720};  // before the desktop's scaling
    bool maximised = false;

    bool operator==(const WindowShape&) const = default;
};

/// In the window system's units, of which `room` is what the screen leaves inside a window's borders.
inline glm::ivec2 fitting_size(const WindowShape& wanted, float units_per_point, glm::ivec2 room) {
    return glm::max(glm::min(glm::ivec2(glm::round(glm::vec2(wanted.size) * units_per_point)), room),
                    glm::ivec2(320, 180));
}

}  // namespace doflab
