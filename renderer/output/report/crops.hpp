#pragma once

#include <string>
#include <vector>

#include "scoring/comparison.hpp"

namespace doflab {

struct Crop {
    glm::ivec2 corner;  // bottom left
    std::string shows;
};

/// Up to three squares, none touching another: a highlight, a foreground edge and a sharp edge on blur, each where the
/// panes err most, or differ most if there is no reference. For a kind that the view lacks, it takes the worst place
/// that is left.
std::vector<Crop> telling_crops(const Comparison& comparison, int side);

}  // namespace doflab
