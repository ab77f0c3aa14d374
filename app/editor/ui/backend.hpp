#pragma once

#include <imgui.h>

#include <array>
#include <deque>
#include <functional>
#include <glm/glm.hpp>
#include <set>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "gl/texture.hpp"

struct GLFWwindow;

namespace doflab::editor {

/// A key as the binding table names it: a GLFW key with its modifiers, or a typed character.
struct Stroke {
    int key = 0;
    int modifiers = 0;
    char32_t character = 0;
    bool operator==(const Stroke&) const = default;
};

/// Joins ImGui to a GLFW window. All that differs between ImGui's versions is in here.
///
/// Input is queued and fed to ImGui one change a frame, so no click or key is lost however slow the frames are.
class Backend {
public:
    explicit Backend(GLFWwindow* window);
    ~Backend();
    Backend(const Backend&) = delete;
    Backend& operator=(const Backend&) = delete;

    /// Whether the window has had input, or needs drawing again.
    bool has_events() const { return !events_.empty(); }
    /// Whether any of that is more than the pointer's moving.
    bool has_urgent_events() const;
    void begin_frame(float scale, float text_zoom);
    void end_frame();

    /// This frame's.
    const std::vector<Stroke>& strokes() const { return strokes_; }
    std::vector<Path> take_dropped_files() { return std::exchange(dropped_, {}); }
    glm::vec2 dropped_at() const { return dropped_at_; }
    /// Whether a key, named as in a Stroke, is held or was tapped in this frame.
    bool is_down(int key) const;
    bool shift_held() const { return (modifiers_ & 1) != 0; }

private:
    struct Event {
        enum class Kind { move, button, key, character, scroll, redraw } kind;
        int code = 0;
        int scancode = 0;
        int action = 0;
        int modifiers = 0;
        glm::vec2 vector{0};
    };
    static void queue(GLFWwindow* window, const Event& event);
    void feed_events();
    void feed_key(const Event& event);

    GLFWwindow* window_;
    std::deque<Event> events_;
    std::vector<Stroke> strokes_;
    std::set<int> held_;
    std::vector<Path> dropped_;
    glm::vec2 dropped_at_{0};
    glm::vec2 pointer_{-1e9F};
    std::array<bool, 3> buttons_{};
    int modifiers_ = 0;
};

/// Draws it with its own filters, whatever sampler ImGui has bound. `from` and `to` are its corners' UVs.
/// ImGui draws it only at the frame's end, so it is kept until then, whatever a click closes meanwhile.
void add_texture(ImDrawList& list, const gl::SharedTexture& texture, ImVec2 min, ImVec2 max, ImVec2 from, ImVec2 to);
void release_drawn_textures();
/// A font's height in the window's units, and the atlas's size for one that is to be that high.
float font_height(const ImFont& font);
float atlas_size(float height, float density);
/// Empties the atlas, for a screen with that many pixels to a unit.
void clear_fonts(float density);
void push_font(ImFont* font);
/// A child window with the style's padding and no border.
bool begin_padded_child(const char* id, ImVec2 size, ImGuiWindowFlags flags = 0);

/// Draws into the current window. If that throws, what it had begun in ImGui is ended before the exception goes on.
void draw_unwinding(const std::function<void()>& draw);

}  // namespace doflab::editor
