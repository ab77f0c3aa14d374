#include "editor/ui/axes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace doflab::editor {

std::vector<double> Axis::ticks() const {
    std::vector<double> found;
    const double roughly = logarithmic ? low : (high - low) / 5;
    if (!(roughly > 0) || !std::isfinite(high)) return found;
    std::vector<double> round_values;
    for (int power = -1; power < 12; ++power) {
        for (const double digit : {1, 2, 5})
            round_values.push_back(digit * std::pow(10, std::floor(std::log10(roughly)) + power));
    }
    if (logarithmic) {
        std::ranges::copy_if(round_values, std::back_inserter(found),
                             [&](double value) { return value >= low && value <= high; });
        return found;
    }
    const double step = *std::ranges::lower_bound(round_values, roughly);
    for (auto i = static_cast<int>(std::ceil(low / step)); i * step <= high; ++i) found.push_back(i * step);
    return found;
}

void draw_grid(const Painter& painter, const Axis& x, const Axis& y, std::string_view x_unit, std::string_view y_unit) {
    const ImU32 faint = with_alpha(colors::line, 0.55F);
    float free_from = -1e9F;
    for (const double tick : x.ticks()) {
        const std::string text = fmt::format("{:g}{}", tick, x_unit);
        painter.line({x.place(tick), y.from}, {x.place(tick), y.to}, faint);
        if (x.place(tick) - 0.5F * Painter::text_size(text).x < free_from) continue;
        free_from = painter.text(text, {x.place(tick), y.from + px(3)}, {0.5, 0}, colors::dim).max.x + px(6);
    }
    for (const double tick : y.ticks()) {
        painter.line({x.from, y.place(tick)}, {x.to, y.place(tick)}, faint);
        painter.text(fmt::format("{:g}{}", tick, y_unit), {x.from - px(6), y.place(tick)}, {1, 0.5}, colors::dim);
    }
}

std::optional<Rect> free_place(vec2 point, vec2 size, const Rect& bounds, const std::vector<Rect>& taken) {
    for (const vec2 anchor :
         {vec2(0, 0.5), vec2(1, 0.5), vec2(0.5, 1), vec2(0.5, 0), vec2(0, 1), vec2(1, 0), vec2(0, 0), vec2(1, 1)}) {
        const vec2 corner = point + (1.0F - 2.0F * anchor) * px(7) - anchor * size;
        const Rect place{corner, corner + size};
        const auto overlaps = [&](const Rect& other) {
            return glm::all(glm::lessThan(place.min, other.max)) && glm::all(glm::lessThan(other.min, place.max));
        };
        if (place.min.x > bounds.min.x && place.max.x < bounds.max.x && std::ranges::none_of(taken, overlaps))
            return place;
    }
    return std::nullopt;
}

}  // namespace doflab::editor
