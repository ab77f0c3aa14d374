#pragma once

#include <glm/glm.hpp>
#include <optional>
#include <string>
#include <vector>

#include "image/image.hpp"

namespace doflab {

/// What came of one check of a technique or of an answer.
struct Finding {
    std::string name;
    bool ok = false;
    double figure = 0;
    double threshold = 0;  // the furthest that the figure may go
    std::string message;
    std::size_t picture = 0;  // which of those that were judged shows it
    glm::ivec2 place{0};      // the pixel there, counted from the bottom left

    /// With enough decimals to tell it from the threshold.
    std::string figure_text() const;
};

/// A picture of one of fault_views(), and the radius by which it should have been blurred.
struct Evidence {
    std::string view;
    const Image* picture;
    double blur_px;
};

/// One of doflab's own checks: a property that every right depth of field has.
struct Fault {
    const char* name;
    const char* title;
    const char* holds_when;
    std::vector<std::string> views;
    double threshold;
    Finding (*judge_one)(const Evidence& evidence, double threshold);

    /// The worst finding among pictures of its views.
    Finding judge(const std::vector<Evidence>& evidence, std::optional<double> own_threshold = {}) const;
};

const std::vector<Fault>& faults();

/// How many pixels are NaN or infinite, and the first of them.
Finding judge_finite(const Image& picture);

}  // namespace doflab
