#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lab/timing.hpp"
#include "lab/truth.hpp"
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
    std::optional<double> flicker;
    std::size_t truth = 0;  // among the comparison's
    Timing timing;
};

struct Comparison {
    std::string scene;
    Settings settings;          // what makes the view again
    std::vector<Truth> truths;  // any plain one first, then one for each kind of fog
    std::vector<Entry> entries;
    Image coc_px;      // of the pinhole frame, to find telling places by
    Image brightness;  // the same, as exposed

    const Truth& truth(const Entry& entry) const { return truths.at(entry.truth); }
    /// Of its picture's file.
    static std::string truth_id(std::size_t index) {
        return reference_id + (index == 0 ? "" : "-" + std::to_string(index + 1));
    }
    bool is_near_noise(const Entry& entry) const { return doflab::is_near_noise(entry.scores.psnr, truth(entry).psnr); }
};

/// The panes that compare these techniques: the document's own for a technique that it has, else one that is unset.
std::vector<Pane> panes_for(const std::vector<std::string>& ids, const Document& document);

// Each task's arguments must outlive it. Scores are worked out on another thread.

/// Fills in all of an entry but its id and timing, from its pane.
Task score_entry(Lab& lab, const Image8& truth, Entry& entry);
/// Entries appear one by one, each complete.
Task compare(Lab& lab, Settings settings, std::vector<Pane> panes, bool fit, Comparison& comparison);
/// Each pane's flicker along the settings' move; of a longer one than `most_frames`, where it is fastest.
Task measure_flicker(const Lab& lab, Settings settings, std::vector<Pane> panes, int most_frames,
                     std::vector<double>& flicker);
/// Gives each entry that of the whole move.
Task add_flicker(const Lab& lab, Comparison& comparison);
/// Raises reference.samples in `settings`, and in the lab, until no pane's score is near the reference's noise or there
/// are most_clean_samples.
Task clean_reference(Lab& lab, Settings& settings, std::vector<Pane> panes);
inline constexpr int most_clean_samples = 16384;

}  // namespace doflab
