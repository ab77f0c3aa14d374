#pragma once

#include "scoring/comparison.hpp"

namespace doflab {

/// A row for the reference and each pane: its picture, magnified crops, and any heat map.
Image8 comparison_sheet(const Comparison& comparison);

}  // namespace doflab
