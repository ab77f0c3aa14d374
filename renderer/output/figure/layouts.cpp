#include "output/figure/layouts.hpp"

#include <algorithm>
#include <cmath>

#include "image/resample.hpp"
#include "output/figure/canvas.hpp"

namespace doflab {
namespace {

glm::ivec2 size_of(const Image8& picture) {
    return {picture.width, picture.height};
}

/// At the 85 mm of a printed column, a letter of a fortieth of the width has 6 points.
int print_size(int figure_width) {
    return std::max(13, figure_width / 40);
}

/// The title, and whichever of the others it has.
std::vector<std::string> lines_of(const Cell& cell) {
    std::vector<std::string> lines{cell.title};
    for (const std::string& line : {cell.detail, cell.scores}) {
        if (!line.empty()) lines.push_back(line);
    }
    return lines;
}

/// In pixels.
struct Spacing {
    int em;
    int gap;
    int line_height;
    glm::ivec2 pitch;  // from one cell to the next
};

Spacing spacing_of(glm::ivec2 picture_size, int columns, int label_lines) {
    const int em = print_size(std::min(columns, 2) * picture_size.x);
    const int gap = std::max(13, picture_size.x / 45) / 2;
    const int line_height = em + em / 4;
    return {em, gap, line_height, picture_size + glm::ivec2(gap, gap + em / 2 + label_lines * line_height)};
}

}  // namespace

glm::ivec2 grid_size(glm::ivec2 picture_size, int cells, int columns, int label_lines) {
    const Spacing spacing = spacing_of(picture_size, columns, label_lines);
    return spacing.pitch * glm::ivec2(columns, (cells + columns - 1) / columns) + spacing.gap;
}

Image8 labelled_grid(const std::vector<Cell>& cells, int columns) {
    glm::ivec2 size(1);
    int most_lines = 1;
    for (const Cell& cell : cells) {
        size = glm::max(size, size_of(cell.picture));
        most_lines = std::max(most_lines, static_cast<int>(lines_of(cell).size()));
    }
    const auto [em, gap, line_height, pitch] = spacing_of(size, columns, most_lines);
    Canvas canvas(grid_size(size, static_cast<int>(cells.size()), columns, most_lines));
    for (int i = 0; i < std::ssize(cells); ++i) {
        glm::ivec2 at = pitch * glm::ivec2(i % columns, i / columns) + gap;
        canvas.paste(resampled(cells[i].picture, size.x, size.y), at);
        at.y += size.y + em / 4;
        const std::vector<std::string> lines = lines_of(cells[i]);
        for (int line = 0; line < std::ssize(lines); ++line)
            canvas.text(lines[line], at + glm::ivec2(0, line * line_height),
                        line == 0 ? bold(em) : TextStyle{static_cast<float>(em)}, size.x - em / 2);
    }
    return canvas.image();
}

Image8 labelled_wipe(const Cell& left, const Cell& right, double wipe) {
    const glm::ivec2 size = glm::max(size_of(left.picture), size_of(right.picture));
    const auto divide = static_cast<int>(std::lround(wipe * size.x));
    const int em = print_size(size.x);
    Canvas canvas(size);
    canvas.paste(resampled(right.picture, size.x, size.y), {0, 0});
    canvas.paste(cropped(resampled(left.picture, size.x, size.y), 0, 0, divide, size.y), {0, 0});
    canvas.fill({divide - em / 24, 0}, {std::max(em / 12, 1), size.y}, {255, 255, 255});
    for (const Cell* cell : {&left, &right}) {
        int top = em / 2;
        for (const std::string& line : lines_of(*cell)) {
            const TextStyle style = top == em / 2 ? bold(em) : TextStyle{static_cast<float>(em)};
            const int width = std::min(Canvas::text_width(line, style), size.x / 2 - 2 * em);
            const glm::ivec2 at(cell == &left ? em / 2 : size.x - width - em - em / 2, top);
            canvas.fill(at, {width + em, em + em / 2}, {0, 0, 0}, 0.65F);
            canvas.text(line, at + glm::ivec2(em / 2, em / 8), style, width);
            top += em + em / 2;
        }
    }
    return canvas.image();
}

}  // namespace doflab
