#include "window/full_screen.hpp"

#include <GLFW/glfw3.h>

namespace doflab {
namespace {

/// The main one if none has that point.
GLFWmonitor* monitor_at(glm::ivec2 point) {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; ++i) {
        glm::ivec2 corner(0);
        glfwGetMonitorPos(monitors[i], &corner.x, &corner.y);
        const GLFWvidmode* mode = glfwGetVideoMode(monitors[i]);
        const glm::ivec2 inside = point - corner;
        if (mode != nullptr && inside.x >= 0 && inside.y >= 0 && inside.x < mode->width && inside.y < mode->height)
            return monitors[i];
    }
    return glfwGetPrimaryMonitor();
}

}  // namespace

bool FullScreen::is_on() const {
    return glfwGetWindowMonitor(window_) != nullptr;
}

void FullScreen::set(bool on) {
    if (on == is_on()) return;
    if (!on) return glfwSetWindowMonitor(window_, nullptr, corner_.x, corner_.y, size_.x, size_.y, GLFW_DONT_CARE);
    glfwGetWindowPos(window_, &corner_.x, &corner_.y);
    glfwGetWindowSize(window_, &size_.x, &size_.y);
    GLFWmonitor* monitor = monitor_at(corner_ + size_ / 2);
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    if (mode == nullptr) return;
    // The projector keeps its picture while the lecturer turns to notes on another screen.
    glfwSetWindowAttrib(window_, GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

}  // namespace doflab
