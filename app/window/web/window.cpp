#include "window/window.hpp"

#include <GLFW/glfw3.h>

#include "gl/context.hpp"
#include "platform/web/page.hpp"
#include "window/full_screen.hpp"

// The page decides the canvas's size, and the worker has made its context current. There is no handle.
namespace doflab {

Window::Window(const WindowShape& /*wanted*/) {
    gl::start(nullptr);
}

Window::~Window() {}  // NOLINT(modernize-use-equals-default): the desktop's has work, so it cannot be trivial.

float Window::content_scale() const {
    return 1;
}

glm::ivec2 Window::size_px() const {
    glm::ivec2 size(0);
    glfwGetFramebufferSize(handle_, &size.x, &size.y);
    return size;
}

bool Window::is_minimised() const {
    const glm::ivec2 size = size_px();
    return size.x == 0 || size.y == 0;
}

void Window::show(const WindowShape& /*wanted*/) const {}

WindowShape Window::shape(const WindowShape& last) const {
    return last;
}

void start_gl_without_window() {}

namespace {
bool fills_screen = false;
}

bool FullScreen::is_on() const {
    return fills_screen;
}

void FullScreen::set(bool on) {
    if (std::exchange(fills_screen, on) != on) platform::tell_page("full_screen", {{"on", on}});
}

}  // namespace doflab
