#pragma once

#include "window/shape.hpp"

struct GLFWwindow;

namespace doflab {

/// A window whose OpenGL 4.5 context is current. A machine without one is told what it has.
class Window {
public:
    /// It starts hidden.
    explicit Window(const WindowShape& wanted);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    GLFWwindow* handle() const { return handle_; }
    /// The desktop's scaling of text and controls: 2 on a high-density screen.
    float content_scale() const;
    glm::ivec2 size_px() const;
    bool is_minimised() const;

    /// Shows it in the middle of the screen, as large as it was left if that fits.
    void show(const WindowShape& wanted) const;
    /// `last` gives the size of a window that is maximised, minimised or full screen now.
    WindowShape shape(const WindowShape& last) const;

private:
    GLFWwindow* handle_ = nullptr;
};

/// Makes an OpenGL 4.5 context current for the rest of the program. Where there is a display it is a hidden window's,
/// and so on the editor's GPU; else it is one that needs none.
void start_gl_without_window();

}  // namespace doflab
