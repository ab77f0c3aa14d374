#pragma once

#include <glm/glm.hpp>

struct GLFWwindow;

namespace doflab {

/// Lets a window fill the screen that it is on, and puts it back as it was.
class FullScreen {
public:
    explicit FullScreen(GLFWwindow* window) : window_(window) {}

    bool is_on() const;
    void set(bool on);

private:
    [[maybe_unused]] GLFWwindow* window_;  // a page has none
    glm::ivec2 corner_{0};
    glm::ivec2 size_{0};
};

}  // namespace doflab
