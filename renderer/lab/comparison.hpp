#pragma once

#include <string>
#include <vector>

#include "lab/lab.hpp"
#include "lab/timing.hpp"
#include "metrics/metrics.hpp"

namespace doflab {

/// One pane's picture, and how it fares against the reference.
struct Entry {
    Pane pane;
    std::string id;  // the technique, numbered if it appears twice
    std::string title;
    Settings parameters;  // all of them, as used
    bool capped = false;
    Image8 picture;
    Scores scores;
    Timing timing;
};

struct Comparison {
    std::string scene;
    Settings settings;  // what makes the view again
    Image8 reference;
    int reference_samples = 0;
    std::vector<Entry> entries;
};

/// The panes that compare these techniques: the document's own for a technique that it has, else one that is unset.
std::vector<Pane> panes_for(const std::vector<std::string>& ids, const Document& document);

// Each task's arguments must outlive it. Scores are worked out on another thread.

Task reference_picture(Lab& lab, Image8& picture);
/// Fills in all of an entry but its id and timing, from its pane.
Task score_entry(Lab& lab, const Image8& truth, Entry& entry);
/// Entries appear one by one, each complete.
Task compare(Lab& lab, Settings settings, std::vector<Pane> panes, bool fit, Comparison& comparison);

}  // namespace doflab
