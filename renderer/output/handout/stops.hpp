#pragma once

#include <string>
#include <vector>

#include "pipeline/lab.hpp"

namespace doflab {

/// A step's control as a slider with a few stops.
struct Slider {
    struct Stop {
        std::string text;
        Document document;
    };
    std::string label;
    std::vector<Stop> stops;  // none if it cannot be one
    std::size_t start = 0;    // the stop that is the step's own view
};

/// The lab shows the document, which has all its panes. Stops that it could not show are left out.
Slider slider_for(Lab& lab, const Document& document, const std::string& key);

/// The depth of the point of light in the diagrams.
double subject_depth_m(const View& view);

}  // namespace doflab
