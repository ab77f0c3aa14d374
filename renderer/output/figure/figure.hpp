#pragma once

#include <optional>
#include <vector>

#include "output/figure/layouts.hpp"
#include "scoring/comparison.hpp"

// The editor's layouts as pictures. All `settings` here have every gap filled.
namespace doflab {

/// The part of the frame that the view's centre and zoom show, magnified `more` times again.
Region zoomed_part(const Settings& settings, double more = 1);

/// A finished pane's picture and labels.
Cell cell_of(Lab& lab, const Pipeline& pipeline, const Pane& pane, const Document& document);

/// Finishes each pane in the pipeline of the same index, and gives the cells of the lab's layout, with any scores.
Task render_cells(Lab& lab, const Document& document, std::vector<Pipeline>& pipelines, std::vector<Cell>& cells);

/// Adds the error layout's last two to its first two.
void add_error_cells(std::vector<Cell>& cells, const Settings& settings, std::optional<double> reference_psnr = {});

/// Zoomed and labelled.
Image8 figure(std::vector<Cell> cells, const Settings& settings);

}  // namespace doflab
