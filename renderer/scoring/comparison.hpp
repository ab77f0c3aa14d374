#pragma once

#include <optional>
#include <string>
#include <vector>

#include "metrics/metrics.hpp"
#include "scoring/reference.hpp"
#include "scoring/timing.hpp"

namespace doflab {

/// One pane's picture, and how it fares against the reference.
struct ScoredPane {
    Pane pane;
    std::string id;  // the technique or the picture's file name, numbered if it appears twice
    std::string title;
    std::string error;       // why it could not run. It then has none of what follows
    std::string warning;     // that a picture of the user's looks flipped, shifted or the like
    Settings parameters;     // all of them, as used
    bool is_scored = false;  // not if there is no truth for its stack
    bool capped = false;
    Image8 picture;
    Scores scores;  // only if the comparison has a reference
    std::optional<double> flicker;
    std::size_t reference = 0;  // among the comparison's
    Timing timing;
};

struct Comparison {
    std::string scene;
    Settings settings;  // what makes the view again
    glm::ivec2 size_px{0};
    bool has_lens = true;  // pictures that are compared with no scene have none
    /// Any plain one first, then one for each other lens or fog. A picture with depth has none, unless it is given one.
    std::vector<ReferencePicture> references;
    std::vector<ScoredPane> scored_panes;
    std::string warning;         // as a pane's, about a reference that is a picture
    std::vector<Region> insets;  // what the report's figure enlarges
    Image coc_px;                // of the pinhole frame, to find telling places by
    Image brightness;            // the same, as exposed

    bool has_scores() const { return !references.empty(); }
    /// The panes that have no error.
    std::vector<const ScoredPane*> finished() const;
    /// The first reference, or else the first finished pane's picture. It is empty if there is neither.
    const Image8& overview() const;
    const ReferencePicture& reference(const ScoredPane& scored) const { return references.at(scored.reference); }
    /// Of its picture's file.
    static std::string reference_file_id(std::size_t index) {
        return reference_id + (index == 0 ? "" : "-" + std::to_string(index + 1));
    }
    bool is_near_noise(const ScoredPane& scored) const {
        return doflab::is_near_noise(scored.scores.psnr, reference(scored).psnr);
    }
};

/// The panes that compare these techniques and picture files: the document's own for any that it has, in their order,
/// else one that is unset.
std::vector<Pane> panes_for(const std::vector<std::string>& ids, const Document& document);

/// Why one of the pane's techniques could not be loaded; or "". Throws a UsageError for a name that none has.
std::string loading_error(const Catalog& catalog, const Pane& pane);

/// Throws unless scores are against the real lens.
void need_real_lens(const Lab& lab, std::string_view for_what);

// Each task's arguments must outlive it. Scores are worked out on another thread.

/// Fills in what follows from the pane of `scored`, but not its timing. With an empty reference it gets no scores.
Task score_pane(Lab& lab, const Image8& reference, ScoredPane& scored);
/// The ids that a comparison gives to these panes, and the references that it needs for them, not yet drawn.
std::vector<std::string> row_ids(const std::vector<Pane>& panes);
std::vector<ReferencePicture> references_for(const Lab& lab, const std::vector<Pane>& panes);
/// Scored panes appear one by one, each complete. One that fails gets its error, and the rest go on.
Task compare(Lab& lab, Settings settings, std::vector<Pane> panes, bool fit, Comparison& comparison);
/// Each pane's flicker along the settings' move; of a longer one than `most_frames`, where it is fastest.
Task measure_flicker(const Lab& lab, Settings settings, std::vector<Pane> panes, int most_frames,
                     std::vector<double>& flicker);
/// Gives each pane that of the whole move.
Task add_flicker(const Lab& lab, Comparison& comparison);
/// Raises reference.samples in `settings`, and in the lab, until no pane's score is near the reference's noise or there
/// are most_clean_samples.
Task clean_reference(Lab& lab, Settings& settings, std::vector<Pane> panes);
inline constexpr int most_clean_samples = 16384;

}  // namespace doflab
