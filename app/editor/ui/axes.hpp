#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "editor/ui/painter.hpp"

namespace doflab::editor {

/// Maps values to window coordinates and back.
struct Axis {
    double low = 0;
    double high = 1;
    float from = 0;
    float to = 1;
    bool logarithmic = false;

    float place(double value) const {
        const double share = logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
        return glm::mix(from, to, static_cast<float>(std::clamp(share, -1.0, 2.0)));
    }
    double value(float place) const {
        const double share = std::clamp((place - from) / (to - from), 0.0F, 1.0F);
        return logarithmic ? low * std::pow(high / low, share) : std::lerp(low, high, share);
    }
    /// Round values to label.
    std::vector<double> ticks() const;
};

/// Grid lines and their labels, outside the plot's left and bottom edges.
void draw_grid(const Painter& painter, const Axis& x, const Axis& y, std::string_view x_unit, std::string_view y_unit);

/// A place for a label beside its point: on the first side that is within the bounds and covers nothing taken, if any.
std::optional<Rect> free_place(vec2 point, vec2 size, const Rect& bounds, const std::vector<Rect>& taken);

}  // namespace doflab::editor
