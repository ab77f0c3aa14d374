#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scoring/comparison.hpp"

namespace doflab {

struct Cell {
    Image8 picture;
    std::string title;
    std::string detail;
    std::string scores;
};

/// The size of labelled_grid's sheet, so that one past the limit can be refused before anything is rendered.
glm::ivec2 grid_size(glm::ivec2 picture_size, int cells, int columns);

/// Pictures at their own size, each over its labels.
Image8 labelled_grid(const std::vector<Cell>& cells, int columns);

/// The same with a line for each label, in letters that can be read when the whole is printed.
Image8 printable_grid(const std::vector<Cell>& cells, int columns);

/// Two pictures of one size, divided at `wipe` (0..1) and labelled in their top corners.
Image8 labelled_wipe(const Cell& left, const Cell& right, double wipe);

/// A row for the reference and each pane: its picture, magnified crops, and any heat map.
Image8 comparison_sheet(const Comparison& comparison);

/// "FLIP 0.041 · 31.2 dB · SSIM 0.962"
std::string scores_text(const Scores& scores, std::optional<double> reference_psnr = {});
/// Marked with "≥" if it is near the reference's noise.
std::string psnr_text(double psnr, std::optional<double> reference_psnr = {});
/// "3.14 ms", "31.4 ms" or "3.1 s"
std::string time_text(double ms);

}  // namespace doflab
