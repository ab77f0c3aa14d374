#include "lab/comparison.hpp"

#include <algorithm>

#include "base/background.hpp"
#include "lab/fit.hpp"
#include "lab/pipeline.hpp"

namespace doflab {
namespace {

constexpr int timing_runs = 5;

std::future<Scores> score_in_background(const Image8& picture, const Image8& truth) {
    return in_background([picture, truth] { return score(picture, truth); });
}

}  // namespace

std::vector<Pane> panes_for(const std::vector<std::string>& ids, const Document& document) {
    std::vector<Pane> panes;
    for (const std::string& typed : ids) {
        const std::string id = tidy_technique(typed);
        const auto own = std::ranges::find(document.panes, id, &Pane::technique);
        panes.push_back({.technique = id, .settings = own != document.panes.end() ? own->settings : Settings()});
    }
    return panes;
}

Task reference_picture(Lab& lab, Image8& picture) {
    Pane pane;
    pane.technique = reference_id;
    Pipeline pipeline;
    co_yield pipeline.finish(lab, pane);
    picture = pipeline.picture(lab, false);
}

Task score_entry(Lab& lab, const Image8& truth, Entry& entry) {
    entry.title = lab.catalog().title(entry.pane.technique);
    for (const Scope& scope : pane_scopes(lab, entry.pane)) {
        entry.parameters = entry.parameters.with(scope.parameters());
        entry.capped = entry.capped || scope.capped();
    }
    Pipeline pipeline;
    co_yield pipeline.finish(lab, entry.pane);
    entry.picture = pipeline.picture(lab, false);
    std::future<Scores> scores = score_in_background(entry.picture, truth);
    co_yield wait_for(scores);
    entry.scores = scores.get();
}

Task compare(Lab& lab, Settings settings, std::vector<Pane> panes, bool fit, Comparison& comparison) {
    for (const Pane& pane : panes) lab.catalog().chain(pane.technique);  // a wrong name is refused before the long work
    comparison = Comparison();
    comparison.scene = lab.input()->name;
    comparison.settings = with_view_pinned(settings, lab.view());
    comparison.reference_samples = lab.reference().wanted_samples();
    co_yield reference_picture(lab, comparison.reference);
    for (const Pane& pane : panes) {
        co_yield "Scoring " + lab.catalog().title(pane.technique);
        co_yield static_cast<float>(comparison.entries.size()) / static_cast<float>(panes.size());
        Entry entry;
        entry.pane = pane;
        if (fit) co_yield fit_to_reference(lab, entry.pane);
        co_yield score_entry(lab, comparison.reference, entry);
        co_yield time_pane(lab, entry.pane, timing_runs, entry.timing);
        const auto earlier = std::ranges::count_if(
            comparison.entries, [&](const Entry& other) { return other.pane.technique == pane.technique; });
        entry.id = earlier == 0 ? pane.technique : fmt::format("{}-{}", pane.technique, earlier + 1);
        comparison.entries.push_back(std::move(entry));
    }
}

}  // namespace doflab
