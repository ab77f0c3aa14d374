#pragma once

#include <array>
#include <string>

#include "editor/ui/backend.hpp"

namespace doflab::editor {

struct Ui;

/// The lecture hall: each step of a lesson is a slide, with a live picture.
class Lecture {
public:
    bool on = false;
    bool blanked = false;

    static constexpr std::array<std::pair<const char*, const char*>, 9> keys{{{"→ Space PgDn", "Next slide"},
                                                                              {"← PgUp", "Previous slide"},
                                                                              {"B .", "Blank the screen"},
                                                                              {"M", "Play or pause the move"},
                                                                              {"↑ ↓", "Previous or next technique"},
                                                                              {"P, S", "Pixel probe; scores"},
                                                                              {"Home", "Reset the camera and focus"},
                                                                              {"hold Shift", "Show the real thing"},
                                                                              {"Esc", "Stop presenting"}}};

    /// Acts on the keys that presenters' clickers send. Returns whether it was one of them.
    bool takes(Ui& ui, const Stroke& stroke);

    /// In place of the desktop's scaling and the text zoom: everything grows with the screen.
    static float scale(glm::vec2 screen);
    float text_zoom() const { return text_zoom_; }
    /// Each step starts with the largest text, which shrinks from frame to frame for as long as it does not fit.
    void fit_text(std::string step, bool overflows);

private:
    static constexpr float largest_zoom = 1.4F;

    float text_zoom_ = largest_zoom;
    std::string fitted_step_;
};

}  // namespace doflab::editor
