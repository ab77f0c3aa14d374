#pragma once

#include <optional>

#include "scoring/fault_search.hpp"

namespace doflab::editor {

/// Finds one pane's faults in the time that the window has to spare.
class FaultFinder {
public:
    struct Found {
        FaultReport report;
        std::vector<gl::SharedTexture> close_ups;
        std::string failure;  // why there are none
    };

    /// Null until they are found. The work goes on only for as long as it is asked for.
    const Found* of(const Catalog& catalog, const Pane& pane);
    /// One short piece of work. Returns false if there was none.
    bool step(const Catalog& catalog);
    void begin_round() { asked_ = false; }

private:
    Task find(const Catalog& catalog);

    Pane pane_;
    int generation_ = -1;
    bool asked_ = false;
    std::optional<Found> found_;
    std::unique_ptr<FaultSearch> search_;
    std::optional<Task> task_;
};

}  // namespace doflab::editor
