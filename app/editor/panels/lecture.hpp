#pragma once

#include <string>

#include "editor/ui/backend.hpp"

namespace doflab::editor {

struct Ui;

/// The lecture hall: the picture and the lesson's step fill the screen, with no panels.
class Lecture {
public:
    bool on = false;
    bool blanked = false;

    /// Acts on the keys that presenters' clickers send. Returns whether it was one of them.
    bool takes(Ui& ui, const Stroke& stroke);

    /// In place of the desktop's scaling and the text zoom: everything grows with the screen.
    static float scale(glm::vec2 screen);
    float text_zoom() const { return text_zoom_; }
    /// Each step starts with the largest text, which shrinks from frame to frame for as long as it does not fit.
    void fit_text(std::string step, bool overflows);

private:
    static constexpr float largest_zoom = 1.3F;

    float text_zoom_ = largest_zoom;
    std::string fitted_step_;
};

}  // namespace doflab::editor
