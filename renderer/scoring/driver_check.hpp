#pragma once

#include <string>
#include <vector>

#include "base/task.hpp"
#include "image/image.hpp"

namespace doflab {

struct DriverCheck {
    struct Result {
        std::string name;
        bool ok = false;
        std::string detail;
        Image8 picture;  // a technique's
    };
    std::vector<Result> results;
    std::size_t expected = 0;  // of those, unless it is cancelled

    int failures() const;
    /// With the system and the driver, for a bug report.
    std::string text() const;
};

/// Runs the scene renderer and the reference against answers that are worked out by hand, and each of doflab's own
/// techniques against its picture in assets/check. `found` must outlive the task.
Task check_driver(DriverCheck& found);

}  // namespace doflab
