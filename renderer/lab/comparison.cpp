#include "lab/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/background.hpp"
#include "lab/fit.hpp"
#include "lab/move.hpp"
#include "lab/reel.hpp"

namespace doflab {
namespace {

constexpr int timing_runs = 5;

std::future<Scores> score_in_background(const Image8& picture, const Image8& truth, Region region) {
    return in_background([picture, truth, region] { return score(picture, truth, region); });
}

std::size_t index_of_truth(const Catalog& catalog, const std::vector<Truth>& truths, const Pane& pane) {
    return std::ranges::find(truths, truth_of(catalog, pane), &Truth::pane) - truths.begin();
}

std::vector<Truth> truths_of(const Catalog& catalog, const std::vector<Pane>& panes) {
    std::vector<Truth> truths;
    for (const Pane& pane : panes) {
        if (index_of_truth(catalog, truths, pane) == truths.size()) truths.push_back({truth_of(catalog, pane)});
    }
    std::stable_partition(truths.begin(), truths.end(),
                          [](const Truth& truth) { return truth.pane == Pane{reference_id}; });
    return truths;
}

void describe_frame(const Lab& lab, Comparison& comparison) {
    const Image color = lab.frame().color.texture->read(3);
    const double exposure = std::exp2(lab.view().settings.get(key::display::exposure));
    comparison.brightness = comparison.coc_px = lab.frame().depth.texture->read(1);
    for (int y = 0; y < color.height; ++y) {
        for (int x = 0; x < color.width; ++x) {
            float& coc = *comparison.coc_px.at(x, y);
            coc =
                static_cast<float>(lab.view().shot.coc_px(coc, glm::vec2(x, y) / glm::vec2(color.width, color.height)));
            *comparison.brightness.at(x, y) =
                static_cast<float>(exposure * *std::max_element(color.at(x, y), color.at(x, y) + 3));
        }
    }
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

Task score_entry(Lab& lab, const Image8& truth, Entry& entry) {
    entry.title = lab.catalog().title(entry.pane.technique);
    Pipeline pipeline;
    co_yield pipeline.finish(lab, entry.pane);
    for (const Scope& scope : pane_scopes(lab, entry.pane)) {
        entry.parameters = entry.parameters.with(scope.parameters());
        entry.capped = entry.capped || scope.capped();
    }
    entry.picture = pipeline.picture(lab, false);
    std::future<Scores> scores = score_in_background(entry.picture, truth, region_of(lab.view().settings));
    co_yield wait_for(scores);
    entry.scores = scores.get();
}

Task compare(Lab& lab, Settings settings, std::vector<Pane> panes, bool fit, Comparison& comparison) {
    for (const Pane& pane : panes) lab.catalog().chain(pane.technique);  // a wrong name is refused before the long work
    co_yield lab.wait_for_light();
    comparison = Comparison();
    comparison.scene = lab.input()->name;
    comparison.settings = with_view_pinned(settings, lab.view());
    comparison.truths = truths_of(lab.catalog(), panes);
    for (Truth& truth : comparison.truths) co_yield render_truth(lab, truth);
    co_yield lab.settle();
    describe_frame(lab, comparison);
    for (const Pane& pane : panes) {
        co_yield "Scoring " + lab.catalog().title(pane.technique);
        co_yield static_cast<float>(comparison.entries.size()) / static_cast<float>(panes.size());
        Entry entry;
        entry.pane = pane;
        if (fit) co_yield fit_to_reference(lab, entry.pane);
        entry.truth = index_of_truth(lab.catalog(), comparison.truths, pane);
        co_yield score_entry(lab, comparison.truth(entry).picture, entry);
        co_yield time_pane(lab, entry.pane, timing_runs, entry.timing);
        const auto earlier = std::ranges::count_if(
            comparison.entries, [&](const Entry& other) { return other.pane.technique == pane.technique; });
        entry.id = earlier == 0 ? pane.technique : fmt::format("{}-{}", pane.technique, earlier + 1);
        comparison.entries.push_back(std::move(entry));
    }
}

Task measure_flicker(const Lab& lab, Settings settings, std::vector<Pane> panes, int most_frames,
                     std::vector<double>& flicker) {
    const std::size_t count = panes.size();
    const std::vector<Truth> truths = truths_of(lab.catalog(), panes);
    for (const Truth& truth : truths) panes.push_back(truth.pane);
    Reel reel(lab.catalog(), lab.input(), settings, panes);
    const int frames = std::min(reel.frames(), most_frames);
    check_move(reel.lab().view().settings, 2);
    // A loop stands still at its middle.
    const int first =
        std::max(reel.frames() / (reel.lab().view().settings.get(key::move::loop) ? 4 : 2) - frames / 2, 0);
    const Region region = region_of(settings);
    const auto picture = [&](std::size_t pane) { return region.of(reel.pipeline(pane).picture(reel.lab(), false)); };
    std::vector<Flicker> meters(count);
    for (int frame = 0; frame < frames; ++frame) {
        co_yield fmt::format("Measuring flicker: frame {} of {}", frame + 1, frames);
        co_yield static_cast<float>(frame) / static_cast<float>(frames);
        co_yield reel.shoot(first + frame);
        for (std::size_t i = 0; i < count; ++i)
            meters[i].add(picture(i), picture(count + index_of_truth(lab.catalog(), truths, panes[i])));
    }
    flicker.clear();
    for (const Flicker& meter : meters) flicker.push_back(meter.mean());
}

Task add_flicker(const Lab& lab, Comparison& comparison) {
    std::vector<Pane> panes;
    panes.reserve(comparison.entries.size());
    for (const Entry& entry : comparison.entries) panes.push_back(entry.pane);
    std::vector<double> flicker;
    co_yield measure_flicker(lab, comparison.settings, panes, std::numeric_limits<int>::max(), flicker);
    for (std::size_t i = 0; i < panes.size(); ++i) comparison.entries[i].flicker = flicker[i];
}

Task clean_reference(Lab& lab, Settings& settings, std::vector<Pane> panes) {
    constexpr double db_per_doubling = 4;
    std::erase_if(panes, [&](const Pane& pane) { return is_truth(lab.catalog(), pane); });
    std::vector<Image8> pictures;
    for (const Pane& pane : panes) {
        Pipeline pipeline;
        co_yield pipeline.finish(lab, pane);
        pictures.push_back(pipeline.picture(lab, false));
    }
    for (std::vector<Truth> truths = truths_of(lab.catalog(), panes);;) {
        for (Truth& truth : truths) co_yield render_truth(lab, truth);
        double short_db = 0;
        for (std::size_t i = 0; i < panes.size(); ++i) {
            const Truth& truth = truths[index_of_truth(lab.catalog(), truths, panes[i])];
            const double score = region_psnr(lab, pictures[i], truth.picture);
            if (is_near_noise(score, truth.psnr)) short_db = std::max(short_db, score + noise_margin_db - truth.psnr);
        }
        const double samples = lab.view().settings.number(key::reference::samples);
        if (short_db == 0 || samples >= most_clean_samples) co_return;
        const double doublings = std::min(std::ceil(short_db / db_per_doubling), 3.0);
        settings.set(key::reference::samples, std::min<double>(samples * std::exp2(doublings), most_clean_samples));
        lab.set_samples(settings.number(key::reference::samples));
    }
}

}  // namespace doflab
