#pragma once

#include <memory>

#include "pipeline/lab.hpp"
#include "scoring/faults.hpp"

// Looks for an effect's faults in a pane's stack.
namespace doflab {

struct FaultReport {
    struct Evidence {
        std::string name;  // of the view
        Settings view;
        Image picture;
    };
    std::vector<Finding> findings;        // one for each of the effect's faults
    std::vector<std::string> holds_when;  // likewise
    std::vector<Evidence> pictures;       // which Finding::picture counts

    /// The part round a finding's place, as a screen shows it.
    Image8 close_up(const Finding& finding) const;
};

/// The last of the pane's effects that has faults to look for; the usual one if it has no effect. Otherwise it throws.
const Effect& effect_with_faults(const Catalog& catalog, const Pane& pane);

/// Of a Markdown table, with a cross under each fault.
std::string faults_table_head(const Effect& effect);
std::string faults_table_row(const std::string& technique, const FaultReport& report);

/// With only its techniques' own parameters, less the lengths, which were set for another scene.
Pane for_fault_views(const Catalog& catalog, Pane pane);

/// It keeps the scene of the last view, so it is quicker for one pane after another.
class FaultSearch {
public:
    explicit FaultSearch(const Catalog& catalog) : catalog_(catalog) {}
    /// It and the report must outlive the task.
    Task find(Effect effect, Pane pane, FaultReport& report);

private:
    Task draw(Settings view, Pane pane, Image& picture);
    Task find_built_in(const FaultRule& rule, const Pane& pane, FaultReport& report);
    Task find_by_measure(const Effect& effect, const FaultRule& rule, const Pane& pane, FaultReport& report);

    const Catalog& catalog_;
    std::unique_ptr<Lab> lab_;
};

}  // namespace doflab
