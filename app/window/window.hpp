#pragma once

#include <glm/glm.hpp>
#include <string>

struct GLFWwindow;

namespace doflab {

/// A window whose OpenGL 4.5 context is current. A machine without one is told what it has.
class Window {
public:
    /// It starts hidden, at 1280×720 times the screen's scale if the screen has room.
    Window();
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    GLFWwindow* handle() const { return handle_; }
    /// The desktop's scaling of text and controls: 2 on a high-density screen.
    float content_scale() const;
    bool is_minimised() const;

private:
    GLFWwindow* handle_ = nullptr;
};

/// Makes an OpenGL 4.5 context current for the rest of the program: one that needs no display, else a hidden window's.
void start_gl_without_window();

}  // namespace doflab
