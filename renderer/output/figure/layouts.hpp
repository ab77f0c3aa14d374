#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>

#include "image/image.hpp"

namespace doflab {

struct Cell {
    Image8 picture;
    std::string title;
    std::string detail;
    std::string scores;
};

/// The size of labelled_grid's sheet, so that one past the limit can be refused before anything is rendered.
glm::ivec2 grid_size(glm::ivec2 picture_size, int cells, int columns, int label_lines);

/// Pictures at their own size, each over its labels, in letters that can be read when the whole is printed.
Image8 labelled_grid(const std::vector<Cell>& cells, int columns);

/// Two pictures of one size, divided at `wipe` (0..1) and labelled in their top corners.
Image8 labelled_wipe(const Cell& left, const Cell& right, double wipe);

}  // namespace doflab
