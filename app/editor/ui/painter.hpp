#pragma once

#include <glm/glm.hpp>
#include <string_view>

#include "editor/ui/theme.hpp"
#include "gl/texture.hpp"

namespace doflab::editor {

using glm::vec2;

inline ImVec2 im(vec2 v) {
    return {v.x, v.y};
}
inline vec2 from_im(ImVec2 v) {
    return {v.x, v.y};
}

/// In window coordinates, y down.
struct Rect {
    vec2 min{0};
    vec2 max{0};

    vec2 size() const { return max - min; }
    vec2 center() const { return 0.5F * (min + max); }
    /// From (0, 0) at the top left to (1, 1).
    vec2 at(vec2 share) const { return min + share * size(); }
    bool contains(vec2 point) const {
        return point.x >= min.x && point.y >= min.y && point.x < max.x && point.y < max.y;
    }
    Rect inset(float margin) const { return {min + margin, max - margin}; }
    /// The largest rectangle of those proportions, in the middle of this one.
    Rect fitted(vec2 proportions) const;
};

/// What is left of the current window, from the cursor on.
Rect remaining_area();
ImU32 with_alpha(ImU32 color, float alpha);
ImU32 color_of(glm::vec3 displayed);

/// With line ends put into Chinese or Japanese wherever it would pass that width, since ImGui breaks only at spaces.
std::string with_line_ends(std::string_view text, Face face, float width);

/// Draws on the current window, clipped to a rectangle for as long as it lives.
class Painter {
public:
    explicit Painter(const Rect& clip);
    ~Painter() { list_->PopClipRect(); }
    Painter(const Painter&) = delete;
    Painter& operator=(const Painter&) = delete;

    void fill(const Rect& rect, ImU32 color, float rounding = 0) const {
        list_->AddRectFilled(im(rect.min), im(rect.max), color, rounding);
    }
    void outline(const Rect& rect, ImU32 color, float width = 1) const {
        list_->AddRect(im(rect.min), im(rect.max), color, 0, 0, px(width));
    }
    void line(vec2 from, vec2 to, ImU32 color, float width = 1) const {
        list_->AddLine(im(from), im(to), color, px(width));
    }
    void disc(vec2 center, float radius, ImU32 color) const { list_->AddCircleFilled(im(center), radius, color); }
    void ring(vec2 center, float radius, ImU32 color, float width = 1) const {
        list_->AddCircle(im(center), radius, color, 0, px(width));
    }
    void triangle(vec2 a, vec2 b, vec2 c, ImU32 color) const { list_->AddTriangleFilled(im(a), im(b), im(c), color); }
    /// A texture whose first row is its bottom one.
    void picture(const gl::SharedTexture& texture, const Rect& rect) const;
    /// A bar of colours from left to right.
    void gradient(const Rect& rect, const std::function<glm::vec3(float)>& color_at) const;

    /// `anchor` is the point of the text's own box that lies at `at`. Returns that box.
    Rect text(std::string_view text, vec2 at, vec2 anchor, ImU32 color, Face face = Face::small,
              float wrap_width = 0) const;
    /// The same on a dark plate, so that it can be read over any picture.
    Rect plate(std::string_view text, vec2 at, vec2 anchor, ImU32 color = colors::text, Face face = Face::small,
               float wrap_width = 0) const;

    static vec2 text_size(std::string_view text, Face face = Face::small, float wrap_width = 0);

private:
    ImDrawList* list_;
};

}  // namespace doflab::editor
