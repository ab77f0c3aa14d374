#include "editor/code/chip_view.hpp"

#include <algorithm>

namespace doflab::editor {
namespace {

float swatch_side() {
    return Painter::text_size("0", Face::regular).y - px(3);
}

float chip_width(const Chip& chip) {
    const float text = Painter::text_size(chip.text, Face::regular).x + px(10);
    if (chip.kind == Chip::Kind::turn) return std::max(text, px(150));
    return text + (chip.swatch ? swatch_side() + px(5) : 0);
}

}  // namespace

std::vector<Rect> lay_out_chips(const std::vector<Chip>& chips, float text_end, float indent, float width, float row,
                                bool under) {
    const float gap = px(4);
    float all = 0;
    for (const Chip& chip : chips) all += chip_width(chip) + gap;
    vec2 pen = under || text_end + all > width ? vec2(indent, row) : vec2(text_end, 0);
    std::vector<Rect> boxes;
    for (const Chip& chip : chips) {
        const float own = chip_width(chip);
        if (pen.x + own > width && pen.x > indent) pen = {indent, pen.y + row};
        boxes.push_back({pen + vec2(0, 1), pen + vec2(own, row - 1)});
        pen.x += own + gap;
    }
    return boxes;
}

void draw_chip(const Painter& painter, const Chip& chip, const Rect& box, bool is_lit, bool is_old) {
    const ImU32 own = chip.kind == Chip::Kind::value                                     ? colors::code
                      : chip.kind == Chip::Kind::trouble                                 ? colors::error
                      : chip.kind == Chip::Kind::enter || chip.kind == Chip::Kind::leave ? colors::dim
                                                                                         : colors::accent;
    const ImU32 color = is_old ? with_alpha(colors::dim, 0.5F) : own;
    painter.fill(box, with_alpha(color, is_lit ? 0.3F : 0.11F), px(3));
    if (chip.kind == Chip::Kind::turn) {
        const float x = box.min.x + chip.share * (box.size().x - px(5));
        painter.fill({{x, box.min.y}, {x + px(5), box.max.y}}, with_alpha(color, 0.6F), px(2));
        painter.text(chip.text, box.center(), vec2(0.5F), color, Face::regular);
        return;
    }
    painter.text(chip.text, box.at({0, 0.5F}) + vec2(px(5), 0), {0, 0.5F}, color, Face::regular);
    if (!chip.swatch) return;
    const vec2 corner = box.at({1, 0.5F}) - vec2(px(4) + swatch_side(), swatch_side() / 2);
    painter.fill({corner, corner + swatch_side()}, color_of(*chip.swatch));
    painter.outline({corner, corner + swatch_side()}, with_alpha(colors::text, 0.4F));
}

}  // namespace doflab::editor
