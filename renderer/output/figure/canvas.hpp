#pragma once

#include <glm/glm.hpp>
#include <string_view>

#include "image/image.hpp"
#include "platform/platform.hpp"

namespace doflab {

using Color8 = glm::u8vec3;

struct TextStyle {
    float size_px = 16;
    Color8 color{235, 237, 240};
    platform::FontStyle font = platform::FontStyle::regular;
};

inline TextStyle bold(int size_px) {
    return {.size_px = static_cast<float>(size_px), .font = platform::FontStyle::bold};
}

/// An RGB picture to lay figures out on. Positions are from its top left, and what falls outside is clipped.
class Canvas {
public:
    /// Refuses a size past the limit on images.
    explicit Canvas(glm::ivec2 size, Color8 background = {20, 22, 26});

    void paste(const Image8& picture, glm::ivec2 at);
    void fill(glm::ivec2 at, glm::ivec2 size, Color8 color, float opacity = 1);
    void outline(glm::ivec2 at, glm::ivec2 size, Color8 color, int thickness);
    /// One line, made smaller if it would be wider than `max_width`.
    void text(std::string_view text, glm::ivec2 at, TextStyle style, int max_width);
    static int text_width(std::string_view text, const TextStyle& style);

    const Image8& image() const { return image_; }

private:
    void blend(glm::ivec2 at, Color8 color, float opacity);

    Image8 image_;
};

}  // namespace doflab
