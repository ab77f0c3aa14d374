#include "window/window.hpp"

#include <GLFW/glfw3.h>

#include "base/error.hpp"
#include "gl/context.hpp"

namespace doflab {
namespace {

std::string last_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no cause given";
}

GLFWwindow* create(bool core_4_5) {
    glm::ivec2 size(1280, 720);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        float scale = 1;
        glm::ivec2 room = size;
        glfwGetMonitorContentScale(monitor, &scale, nullptr);
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
        size = glm::max(glm::min(glm::ivec2(glm::vec2(size) * scale), room), glm::ivec2(640, 360));
    }
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "doflab");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "doflab");
    if (core_4_5) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    }
    return glfwCreateWindow(size.x, size.y, "doflab", nullptr, nullptr);
}

}  // namespace

Window::Window() {
    if (glfwInit() == GLFW_FALSE) {
        fail("no window can be opened ({}). The commands need no display: see doflab --help", last_error());
    }
    handle_ = create(true);
    if (handle_ == nullptr) handle_ = create(false);  // only to learn what the machine has
    if (handle_ == nullptr)
        fail("doflab needs OpenGL 4.5, and this machine offers no OpenGL at all ({})", last_error());
    glfwMakeContextCurrent(handle_);
    gl::start(glfwGetProcAddress);
}

Window::~Window() {
    glfwDestroyWindow(handle_);
    glfwTerminate();
}

float Window::content_scale() const {
    float scale = 1;
    int window_width = 1;
    int pixel_width = 1;
    glfwGetWindowContentScale(handle_, &scale, nullptr);
    glfwGetWindowSize(handle_, &window_width, nullptr);
    glfwGetFramebufferSize(handle_, &pixel_width, nullptr);
    // Where window coordinates are already scaled, as on Wayland, they must not be scaled twice.
    return pixel_width > window_width ? scale * static_cast<float>(window_width) / static_cast<float>(pixel_width)
                                      : scale;
}

bool Window::is_minimised() const {
    glm::ivec2 size(0);
    glfwGetFramebufferSize(handle_, &size.x, &size.y);
    return size.x == 0 || size.y == 0 || glfwGetWindowAttrib(handle_, GLFW_ICONIFIED) != 0;
}

void start_gl_without_window() {
    static bool started = false;
    if (std::exchange(started, true)) return;
    if (const platform::GlLoader loader = platform::open_windowless_context()) return gl::start(loader);
    if (glfwInit() == GLFW_FALSE) {
        fail(
            "doflab needs OpenGL 4.5, and this machine offers none: EGL has no driver, and no window can be opened "
            "({}). "
            "Install the graphics driver, or Mesa (libegl-mesa0 and libgl1-mesa-dri)",
            last_error());
    }
    static const Window hidden;
}

}  // namespace doflab
