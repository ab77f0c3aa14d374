#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/task.hpp"
#include "pipeline/lab.hpp"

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
};

/// A picture of one of fault_views(), and the radius by which it should have been blurred.
struct Evidence {
    std::string view;
    const Image* picture;
    double blur_px;
};

/// A property that every right depth of field has.
struct Fault {
    const char* name;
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

struct FaultReport {
    std::vector<Finding> findings;  // one for each of faults()
    std::vector<Image> pictures;    // one for each of fault_views(), which Finding::picture counts

    /// The part round a finding's place, as a screen shows it.
    Image8 close_up(const Finding& finding) const;
};

/// Of a Markdown table, with a cross under each fault.
std::string faults_table_head();
std::string faults_table_row(const std::string& technique, const FaultReport& report);

/// With only its techniques' own parameters, less the lengths, which were set for another scene.
Pane for_fault_views(const Catalog& catalog, Pane pane);

/// A lab of the scene of those views. It can serve one pane after another.
std::unique_ptr<Lab> fault_lab(const Catalog& catalog);
/// The lab and the report must outlive the task.
Task find_faults(Lab& lab, Pane pane, FaultReport& report);

}  // namespace doflab
