#include "editor/model/fault_finder.hpp"

namespace doflab::editor {

const FaultFinder::Found* FaultFinder::of(const Catalog& catalog, const Pane& pane) {
    const Pane wanted = for_fault_views(catalog, pane);
    if (wanted != pane_ || generation_ != catalog.generation()) {
        task_.reset();
        found_.reset();
        pane_ = wanted;
        generation_ = catalog.generation();
    }
    asked_ = true;
    return found_ ? &*found_ : nullptr;
}

Task FaultFinder::find(const Catalog& catalog) {
    Found found;
    try {
        if (!search_) search_ = std::make_unique<FaultSearch>(catalog);
        FaultReport& report = found.report;
        co_yield search_->find(effect_with_faults(catalog, pane_), pane_, report);
        for (const Finding& finding : report.findings)
            found.close_ups.push_back(gl::make_texture(report.close_up(finding), gl::Format::rgba8, true));
    } catch (const Error& error) {
        found.failure = error.what();
    }
    found_ = std::move(found);
}

bool FaultFinder::step(const Catalog& catalog) {
    if (!asked_ || found_ || generation_ != catalog.generation()) return false;
    if (!task_) task_ = find(catalog);
    if (!task_->step()) task_.reset();
    return true;
}

}  // namespace doflab::editor
