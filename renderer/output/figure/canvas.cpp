#include "output/figure/canvas.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "output/figure/fonts.hpp"
#include "platform/warnings.hpp"

namespace doflab {
namespace {

/// Calls `place` with each character's font, scale and pen position, and returns the line's width.
template <typename Place>
float lay_out(std::string_view text, const TextStyle& style, Place place) {
    float pen = 0;
    for (const char32_t character : characters_of(text)) {
        const Font* found = font_for(style.font, character);
        if (found == nullptr)
            fail("labels need a font, and this system has none; install one, such as Inter or DejaVu");
        if (const std::string warning = missing_font_warning(character); !warning.empty()) platform::warn_once(warning);
        const stbtt_fontinfo& font = found->info;
        const float scale = stbtt_ScaleForMappingEmToPixels(&font, style.size_px);
        place(font, static_cast<int>(character), scale, pen);
        int advance = 0;
        stbtt_GetCodepointHMetrics(&font, static_cast<int>(character), &advance, nullptr);
        pen += static_cast<float>(advance) * scale;
    }
    return pen;
}

}  // namespace

Canvas::Canvas(glm::ivec2 size, Color8 background) {
    if (std::max(size.x, size.y) > limits::image_side_px) {
        fail<UsageError>("the sheet would be {}x{}, over the limit of {} px a side; use a smaller --size", size.x,
                         size.y, limits::image_side_px);
    }
    image_ = Image8(size.x, size.y, 3);
    fill({0, 0}, size, background);
}

void Canvas::blend(glm::ivec2 at, Color8 color, float opacity) {
    if (at.x < 0 || at.y < 0 || at.x >= image_.width || at.y >= image_.height) return;
    std::uint8_t* pixel = image_.at(at.x, image_.height - 1 - at.y);
    for (int i = 0; i < 3; ++i)
        pixel[i] = static_cast<std::uint8_t>(glm::round(glm::mix<float>(pixel[i], color[i], opacity)));
}

void Canvas::paste(const Image8& picture, glm::ivec2 at) {
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const std::uint8_t* rgb = picture.at(x, picture.height - 1 - y);
            blend(at + glm::ivec2(x, y), {rgb[0], rgb[1], rgb[2]}, 1);
        }
    }
}

void Canvas::fill(glm::ivec2 at, glm::ivec2 size, Color8 color, float opacity) {
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) blend(at + glm::ivec2(x, y), color, opacity);
    }
}

void Canvas::outline(glm::ivec2 at, glm::ivec2 size, Color8 color, int thickness) {
    fill(at, {size.x, thickness}, color);
    fill(at, {thickness, size.y}, color);
    fill({at.x, at.y + size.y - thickness}, {size.x, thickness}, color);
    fill({at.x + size.x - thickness, at.y}, {thickness, size.y}, color);
}

int Canvas::text_width(std::string_view text, const TextStyle& style) {
    return static_cast<int>(std::ceil(lay_out(text, style, [](auto&&...) {})));
}

void Canvas::text(std::string_view text, glm::ivec2 at, TextStyle style, int max_width) {
    const int baseline = at.y + static_cast<int>(std::lround(style.size_px));
    if (const int width = text_width(text, style); width > max_width) {
        style.size_px *= static_cast<float>(std::max(max_width, 1)) / static_cast<float>(width);
    }
    lay_out(text, style, [&](const stbtt_fontinfo& font, int character, float scale, float pen) {
        glm::ivec2 size(0);
        glm::ivec2 offset(0);
        unsigned char* coverage = stbtt_GetCodepointBitmapSubpixel(&font, scale, scale, glm::fract(pen), 0, character,
                                                                   &size.x, &size.y, &offset.x, &offset.y);
        const glm::ivec2 corner = glm::ivec2(at.x + static_cast<int>(pen), baseline) + offset;
        for (int i = 0; i < size.x * size.y; ++i)
            blend(corner + glm::ivec2(i % size.x, i / size.x), style.color, static_cast<float>(coverage[i]) / 255);
        stbtt_FreeBitmap(coverage, nullptr);
    });
}

}  // namespace doflab
