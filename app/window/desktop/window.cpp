#include "window/window.hpp"

#include <GLFW/glfw3.h>

#include <string>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "gl/context.hpp"

namespace doflab {
namespace {

std::string last_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no cause given";
}

/// There, windows are measured in points but screens in pixels, and a window cannot place itself.
bool is_wayland() {
#if GLFW_VERSION_MAJOR > 3 || GLFW_VERSION_MINOR >= 4
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

/// The main screen's work area, in the units that windows are measured in.
struct Screen {
    glm::ivec2 corner{0};
    glm::ivec2 room{1 << 20};
    float units_per_point = 1;
};

Screen main_screen() {
    Screen screen;
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    if (monitor == nullptr) return screen;
    glfwGetMonitorContentScale(monitor, &screen.units_per_point, nullptr);
    glfwGetMonitorWorkarea(monitor, &screen.corner.x, &screen.corner.y, &screen.room.x, &screen.room.y);
    constexpr float clear_of_panels = 0.9F;  // which Wayland does not tell of
    return is_wayland() ? Screen{.room = glm::vec2(screen.room) * (clear_of_panels / screen.units_per_point)} : screen;
}

/// `size` is in points.
GLFWwindow* create(glm::ivec2 size, bool core_4_5, int on_reset) {
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);  // also when it is moved to a screen of another scale
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "doflab");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "doflab");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "doflab");
#endif
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, on_reset);
    if (core_4_5) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    }
    return glfwCreateWindow(size.x, size.y, "doflab", nullptr, nullptr);
}

}  // namespace

Window::Window(const WindowShape& wanted) {
    if (glfwInit() == GLFW_FALSE) {
        fail("no window can be opened ({}). The commands need no display: see doflab --help", last_error());
    }
    const Screen screen = main_screen();
    const glm::ivec2 size =
        glm::ceil(glm::vec2(fitting_size(wanted, screen.units_per_point, screen.room)) / screen.units_per_point);
    handle_ = create(size, true, GLFW_LOSE_CONTEXT_ON_RESET);
    if (handle_ == nullptr) handle_ = create(size, true, GLFW_NO_ROBUSTNESS);
    if (handle_ == nullptr) handle_ = create(size, false, GLFW_NO_ROBUSTNESS);  // only to learn what the machine has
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

glm::ivec2 Window::size_px() const {
    glm::ivec2 size(0);
    glfwGetFramebufferSize(handle_, &size.x, &size.y);
    return size;
}

bool Window::is_minimised() const {
    const glm::ivec2 size = size_px();
    return size.x == 0 || size.y == 0 || glfwGetWindowAttrib(handle_, GLFW_ICONIFIED) != 0;
}

void Window::show(const WindowShape& wanted) const {
    if (!is_wayland()) {
        // Only a window that exists knows its borders.
        const Screen screen = main_screen();
        glm::ivec2 before(0);
        glm::ivec2 after(0);
        glfwGetWindowFrameSize(handle_, &before.x, &before.y, &after.x, &after.y);
        const glm::ivec2 room = screen.room - before - after;
        const glm::ivec2 size = fitting_size(wanted, screen.units_per_point, room);
        const glm::ivec2 corner = screen.corner + before + (room - size) / 2;
        glfwSetWindowSize(handle_, size.x, size.y);
        if (glfwGetPrimaryMonitor() != nullptr) glfwSetWindowPos(handle_, corner.x, corner.y);
    }
    glfwShowWindow(handle_);
    if (wanted.maximised) glfwMaximizeWindow(handle_);
}

WindowShape Window::shape(const WindowShape& last) const {
    if (is_minimised() || glfwGetWindowMonitor(handle_) != nullptr) return last;
    if (glfwGetWindowAttrib(handle_, GLFW_MAXIMIZED) != 0) return {last.size, true};
    glm::ivec2 size(0);
    glfwGetWindowSize(handle_, &size.x, &size.y);
    return {glm::round(glm::vec2(size) / content_scale())};
}

void start_gl_without_window() {
    static bool started = false;
    if (std::exchange(started, true)) return;
    // It is never destroyed: static objects that hold OpenGL's may outlast any other owner.
    static Window* hidden = nullptr;
    std::string why_not;
    try {
        if (platform::has_display()) hidden = new Window({.size = glm::ivec2(1)});
    } catch (const Error& error) {
        why_not = error.what();
    }
    // A remote display may have only software where the machine itself has a GPU.
    if (hidden != nullptr && !gl::is_software_renderer()) return;
    if (hidden != nullptr) glfwMakeContextCurrent(nullptr);
    if (const platform::GlLoader loader = platform::open_windowless_context()) return gl::start(loader);
    if (hidden == nullptr && platform::has_display()) throw Error(why_not);
    if (hidden == nullptr) {
        fail(
            "doflab needs OpenGL 4.5, and this machine offers none: EGL has no driver, and there is no display. "
            "Install the "
            "graphics driver, or Mesa (libegl-mesa0 and libgl1-mesa-dri)");
    }
    glfwMakeContextCurrent(hidden->handle());
}

}  // namespace doflab
