// What the editor and ImGui's back end use of GLFW, for a page's canvas. Emscripten's own GLFW cannot run in a worker.
#include "window/web/canvas.hpp"

#include <GLFW/glfw3.h>

#include <array>
#include <glm/glm.hpp>
#include <map>
#include <utility>

#include "base/stopwatch.hpp"
#include "platform/web/page.hpp"

using doflab::platform::Message;
using doflab::platform::tell_page;

struct GLFWcursor {
    const char* css_name;
};

namespace {

struct Canvas {
    glm::ivec2 size{1};  // in CSS pixels
    glm::ivec2 size_px{1};
    glm::dvec2 pointer{-1e9};
    std::array<int, GLFW_MOUSE_BUTTON_LAST + 1> buttons{};
    std::string clipboard;
    const GLFWcursor* cursor = nullptr;
    void* user = nullptr;
    GLFWcursorposfun on_move = nullptr;
    GLFWmousebuttonfun on_button = nullptr;
    GLFWscrollfun on_scroll = nullptr;
    GLFWkeyfun on_key = nullptr;
    GLFWcharfun on_character = nullptr;
    GLFWframebuffersizefun on_size = nullptr;
    GLFWdropfun on_drop = nullptr;
} canvas;

template <typename Callback, typename... Arguments>
void call(Callback callback, Arguments... arguments) {
    if (callback != nullptr) callback(nullptr, arguments...);
}

template <typename Number>
void give(glm::vec<2, Number> pair, Number* x, Number* y) {
    if (x != nullptr) *x = pair.x;
    if (y != nullptr) *y = pair.y;
}

}  // namespace

namespace doflab {

void listen_to_canvas() {
    using platform::listen;
    listen("size", [](const Message& event) {
        canvas.size = {event.at("width").get<int>(), event.at("height").get<int>()};
        canvas.size_px = {event.at("widthPx").get<int>(), event.at("heightPx").get<int>()};
        call(canvas.on_size, canvas.size_px.x, canvas.size_px.y);
    });
    listen("move", [](const Message& event) {
        canvas.pointer = {event.at("x").get<double>(), event.at("y").get<double>()};
        call(canvas.on_move, canvas.pointer.x, canvas.pointer.y);
    });
    listen("button", [](const Message& event) {
        const int button = event.at("code");
        canvas.buttons.at(button) = event.at("action");
        call(canvas.on_button, button, canvas.buttons.at(button), event.at("modifiers").get<int>());
    });
    listen("scroll", [](const Message& event) {
        call(canvas.on_scroll, event.at("x").get<double>(), event.at("y").get<double>());
    });
    listen("key", [](const Message& event) {
        call(canvas.on_key, event.at("code").get<int>(), 0, event.at("action").get<int>(),
             event.at("modifiers").get<int>());
    });
    listen("character", [](const Message& event) { call(canvas.on_character, event.at("code").get<unsigned>()); });
    listen("clipboard", [](const Message& event) { canvas.clipboard = event.at("text"); });
}

void drop_on_canvas(const std::vector<Path>& files) {
    std::vector<const char*> names;
    names.reserve(files.size());
    for (const Path& file : files) names.push_back(file.c_str());
    call(canvas.on_drop, static_cast<int>(names.size()), names.data());
}

}  // namespace doflab

// NOLINTBEGIN(readability-named-parameter, readability-inconsistent-declaration-parameter-name)
// clang-format off
void glfwGetWindowSize(GLFWwindow*, int* x, int* y) { give(canvas.size, x, y); }
void glfwGetFramebufferSize(GLFWwindow*, int* x, int* y) { give(canvas.size_px, x, y); }
void glfwGetCursorPos(GLFWwindow*, double* x, double* y) { give(canvas.pointer, x, y); }
int glfwGetMouseButton(GLFWwindow*, int button) { return canvas.buttons.at(button); }
void* glfwGetWindowUserPointer(GLFWwindow*) { return canvas.user; }
void glfwSetWindowUserPointer(GLFWwindow*, void* user) { canvas.user = user; }
const char* glfwGetClipboardString(GLFWwindow*) { return canvas.clipboard.c_str(); }
void glfwSetClipboardString(GLFWwindow*, const char* text) { tell_page("copy", {{"text", canvas.clipboard = text}}); }
void glfwSetWindowTitle(GLFWwindow*, const char* title) { tell_page("title", {{"text", title}}); }
void glfwSwapBuffers(GLFWwindow*) { tell_page("frame"); }

GLFWcursorposfun glfwSetCursorPosCallback(GLFWwindow*, GLFWcursorposfun to) { return std::exchange(canvas.on_move, to); }
GLFWmousebuttonfun glfwSetMouseButtonCallback(GLFWwindow*, GLFWmousebuttonfun to) { return std::exchange(canvas.on_button, to); }
GLFWscrollfun glfwSetScrollCallback(GLFWwindow*, GLFWscrollfun to) { return std::exchange(canvas.on_scroll, to); }
GLFWkeyfun glfwSetKeyCallback(GLFWwindow*, GLFWkeyfun to) { return std::exchange(canvas.on_key, to); }
GLFWcharfun glfwSetCharCallback(GLFWwindow*, GLFWcharfun to) { return std::exchange(canvas.on_character, to); }
GLFWdropfun glfwSetDropCallback(GLFWwindow*, GLFWdropfun to) { return std::exchange(canvas.on_drop, to); }
GLFWframebuffersizefun glfwSetFramebufferSizeCallback(GLFWwindow*, GLFWframebuffersizefun to) { return std::exchange(canvas.on_size, to); }

// The page does these itself, or has no such thing. Its keys are already named by what is printed on them.
GLFWwindowrefreshfun glfwSetWindowRefreshCallback(GLFWwindow*, GLFWwindowrefreshfun) { return nullptr; }
GLFWcursorenterfun glfwSetCursorEnterCallback(GLFWwindow*, GLFWcursorenterfun) { return nullptr; }
GLFWwindowfocusfun glfwSetWindowFocusCallback(GLFWwindow*, GLFWwindowfocusfun) { return nullptr; }
GLFWmonitorfun glfwSetMonitorCallback(GLFWmonitorfun) { return nullptr; }
GLFWerrorfun glfwSetErrorCallback(GLFWerrorfun) { return nullptr; }
const char* glfwGetKeyName(int, int) { return nullptr; }
const float* glfwGetJoystickAxes(int, int* count) { return *count = 0, nullptr; }
const unsigned char* glfwGetJoystickButtons(int, int* count) { return *count = 0, nullptr; }
int glfwGetInputMode(GLFWwindow*, int) { return GLFW_CURSOR_NORMAL; }
void glfwSetInputMode(GLFWwindow*, int, int) {}
void glfwSetCursorPos(GLFWwindow*, double, double) {}
void glfwDestroyCursor(GLFWcursor*) {}
void glfwSwapInterval(int) {}
// clang-format on
// NOLINTEND(readability-named-parameter, readability-inconsistent-declaration-parameter-name)

double glfwGetTime() {
    static const doflab::Stopwatch clock;
    static double last_s = 0;
    // Browsers round their clocks, and ImGui needs time to pass between frames.
    return last_s = std::max(clock.elapsed_ms() / 1000, last_s + 1e-5);
}

GLFWcursor* glfwCreateStandardCursor(int shape) {
    static std::map<int, GLFWcursor> cursors{{GLFW_IBEAM_CURSOR, {"text"}},
                                             {GLFW_HAND_CURSOR, {"pointer"}},
                                             {GLFW_HRESIZE_CURSOR, {"ew-resize"}},
                                             {GLFW_VRESIZE_CURSOR, {"ns-resize"}}};
    return &cursors.try_emplace(shape, GLFWcursor{"default"}).first->second;
}

void glfwSetCursor(GLFWwindow* /*window*/, GLFWcursor* cursor) {
    if (std::exchange(canvas.cursor, cursor) != cursor) tell_page("cursor", {{"text", cursor->css_name}});
}
