#include "editor/ui/painter.hpp"

#include <algorithm>

#include "base/line_breaks.hpp"
#include "base/text.hpp"
#include "editor/ui/backend.hpp"

namespace doflab::editor {
namespace {

float size_of(Face face) {
    return font_height(*font(face));
}

}  // namespace

Rect Rect::fitted(vec2 proportions) const {
    const vec2 room = glm::max(size(), 1.0F);
    const vec2 fit = glm::max(glm::round(proportions * std::min(room.x / proportions.x, room.y / proportions.y)), 1.0F);
    const vec2 corner = glm::round(center() - 0.5F * fit);
    return {corner, corner + fit};
}

Rect remaining_area() {
    const vec2 corner = from_im(ImGui::GetCursorScreenPos());
    return {corner, corner + glm::max(from_im(ImGui::GetContentRegionAvail()), 1.0F)};
}

ImU32 with_alpha(ImU32 color, float alpha) {
    return (color & ~IM_COL32_A_MASK) | static_cast<ImU32>(255 * glm::clamp(alpha, 0.0F, 1.0F)) << IM_COL32_A_SHIFT;
}

ImU32 color_of(glm::vec3 displayed) {
    return ImGui::ColorConvertFloat4ToU32({displayed.r, displayed.g, displayed.b, 1});
}

std::string with_line_ends(std::string_view text, Face face, float width) {
    if (width <= 0 || std::ranges::none_of(characters_of(text), is_unspaced_script)) return std::string(text);
    std::string lines;
    float used = 0;
    for (const std::string_view part : unbreakable_parts(text)) {
        const float needed = Painter::text_size(part, face).x;
        if (used > 0 && used + needed > width && part != "\n") lines += '\n';
        used = (lines.ends_with('\n') ? 0 : used) + needed;
        lines += part;
    }
    return lines;
}

Painter::Painter(const Rect& clip) : list_(ImGui::GetWindowDrawList()) {
    list_->PushClipRect(im(clip.min), im(glm::max(clip.max, clip.min)), true);
}

void Painter::picture(const gl::SharedTexture& texture, const Rect& rect) const {
    // Well magnified, pixels are shown as the squares that they are.
    texture->show_as_squares(rect.size().x >= 3.5F * static_cast<float>(texture->size().x));
    // Cut to what is visible, because a software renderer would set up the whole of a huge quad.
    const Rect seen{glm::max(rect.min, from_im(list_->GetClipRectMin())),
                    glm::min(rect.max, from_im(list_->GetClipRectMax()))};
    if (seen.size().x <= 0 || seen.size().y <= 0) return;
    const vec2 from = (seen.min - rect.min) / rect.size();
    const vec2 to = (seen.max - rect.min) / rect.size();
    add_texture(*list_, texture, im(seen.min), im(seen.max), {from.x, 1 - from.y}, {to.x, 1 - to.y});
}

void Painter::gradient(const Rect& rect, const std::function<glm::vec3(float)>& color_at) const {
    constexpr int steps = 20;
    for (int step = 0; step < steps; ++step) {
        const vec2 shares = vec2(step, step + 1) / static_cast<float>(steps);
        const ImU32 left = color_of(color_at(shares.x));
        const ImU32 right = color_of(color_at(shares.y));
        list_->AddRectFilledMultiColor(im(rect.at({shares.x, 0})), im(rect.at({shares.y, 1})), left, right, right,
                                       left);
    }
}

vec2 Painter::text_size(std::string_view text, Face face, float wrap_width) {
    return from_im(font(face)->CalcTextSizeA(size_of(face), FLT_MAX, wrap_width,
                                             label(with_line_ends(text, face, wrap_width)).c_str()));
}

Rect Painter::text(std::string_view text, vec2 at, vec2 anchor, ImU32 color, Face face, float wrap_width) const {
    const vec2 size = text_size(text, face, wrap_width);
    const vec2 corner = glm::round(at - anchor * size);
    list_->AddText(font(face), size_of(face), im(corner), color, label(with_line_ends(text, face, wrap_width)).c_str(),
                   nullptr, wrap_width);
    return {corner, corner + size};
}

Rect Painter::plate(std::string_view words, vec2 at, vec2 anchor, ImU32 color, Face face, float wrap_width) const {
    const vec2 padding(px(8), px(4));
    const vec2 size = text_size(words, face, wrap_width) + 2.0F * padding;
    const vec2 corner = glm::round(at - anchor * size);
    fill({corner, corner + size}, colors::scrim, px(5));
    text(words, corner + padding, {0, 0}, color, face, wrap_width);
    return {corner, corner + size};
}

}  // namespace doflab::editor
