#pragma once

#include "scoring/comparison.hpp"

namespace doflab {

inline constexpr std::size_t most_insets = 6;

/// A figure for a paper: the overview with the comparison's insets marked, and under it a column for each pane and
/// reference, with the insets enlarged, the title and the scores. The comparison must have a finished pane.
Image8 inset_figure(const Comparison& comparison);

}  // namespace doflab
