#include "editor/panels/walking.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "editor/model/navigation.hpp"

namespace doflab::editor {
namespace {

struct Way {
    int key;
    glm::vec3 right_up_ahead;
};

constexpr std::array<Way, 10> ways{{{'W', {0, 0, 1}},
                                    {'S', {0, 0, -1}},
                                    {'A', {-1, 0, 0}},
                                    {'D', {1, 0, 0}},
                                    {'E', {0, 1, 0}},
                                    {'Q', {0, -1, 0}},
                                    {GLFW_KEY_UP, {0, 0, 1}},
                                    {GLFW_KEY_DOWN, {0, 0, -1}},
                                    {GLFW_KEY_LEFT, {-1, 0, 0}},
                                    {GLFW_KEY_RIGHT, {1, 0, 0}}}};

}  // namespace

bool Walking::takes(const Stroke& stroke) const {
    const int key = stroke.character == 0    ? stroke.key
                    : stroke.character < 128 ? std::toupper(static_cast<int>(stroke.character))
                                             : 0;
    return on && stroke.modifiers == 0 && std::ranges::count(ways, key, &Way::key) > 0;
}

void Walking::step(Editor& editor, const Backend& backend, bool free) {
    on = on && editor.has_geometry();
    glm::vec3 way(0);
    for (const Way& each : ways) {
        if (on && free && editor.ready() && backend.is_down(each.key)) way += each.right_up_ahead;
    }
    if (way == glm::vec3(0)) return last_step_s_.reset();
    // A tap makes one short step, and a stalled frame no leap.
    const double now_s = editor.now_s();
    editor.leave_move();
    walk(editor.settings(), editor.shown().view(), way, last_step_s_ ? std::min(now_s - *last_step_s_, 0.25) : 0.04);
    last_step_s_ = now_s;
}

}  // namespace doflab::editor
