#include "scoring/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "base/background.hpp"
#include "base/names.hpp"
#include "image/read.hpp"
#include "metrics/mismatch.hpp"
#include "pipeline/panes.hpp"
#include "pipeline/reel.hpp"
#include "scoring/fit.hpp"
#include "view/move.hpp"

namespace doflab {
namespace {

constexpr int timing_runs = 5;

std::future<Scores> score_in_background(const Image8& picture, const Image8& reference, Region region) {
    return in_background([picture, reference, region] { return score(picture, reference, region); });
}

std::size_t index_of_reference(const Lab& lab, const std::vector<ReferencePicture>& references, const Pane& pane) {
    const Pane wanted = scored_against(lab.catalog(), lab.view().settings, pane);
    return std::ranges::find(references, wanted, &ReferencePicture::pane) - references.begin();
}

/// Scores of a picture that has been scaled would be those of the scaling.
void check_size(const Lab& lab, const Pane& pane) {
    if (!shows_picture(pane)) return;
    const std::shared_ptr<const OwnPicture> picture = own_picture(picture_file(pane));
    if (const std::string misfit = picture->misfit(lab.view().setup.camera.size_px); !misfit.empty())
        fail("{}. Save it at the frame's size, or give --size {}x{}", misfit, picture->color.width,
             picture->color.height);
}

/// Gives `warning` what seems to be wrong with a picture of the user's.
Task look_for_mismatch(const Image8& picture, const Image8& model, std::string& warning) {
    std::future<std::string> found =
        in_background([picture, model] { return likely_mismatch(to_float(picture), to_float(model)); });
    co_yield wait_for(found);
    warning = found.get();
}

/// Keeps the failure as the pane's own, unless it was the call that was wrong.
Task noting_failure(Task task, std::string& error) {
    try {
        co_yield std::move(task);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& failure) {
        error = failure.what();
    }
}

/// Rows with ids and titles that tell them apart. A technique that could not be loaded has its error.
std::vector<ScoredPane> named_rows(const Lab& lab, const std::vector<Pane>& panes) {
    std::vector<ScoredPane> rows;
    const std::vector<std::string> ids = row_ids(panes);
    for (const Pane& pane : panes) {
        ScoredPane& row = rows.emplace_back(ScoredPane{.pane = pane, .title = pane.technique});
        row.id = ids[rows.size() - 1];
        row.error = loading_error(lab.catalog(), pane);
        if (row.error.empty()) row.title = pane_title(lab.catalog(), pane);
    }
    const bool lenses_differ = std::ranges::any_of(
        panes, [](const Pane& pane) { return !Settings(pane.settings).take_group("lens").empty(); });
    std::vector<std::string> titles;
    for (const ScoredPane& row : rows) {
        const bool unclear = lenses_differ || std::ranges::count(rows, row.title, &ScoredPane::title) > 1;
        const std::string detail = unclear ? pane_detail(lab.catalog(), row.pane, {lab.view().settings, panes}) : "";
        titles.push_back(row.title + (detail.empty() ? "" : ", " + detail));
    }
    const std::vector<std::string> marks = repeat_marks(titles);
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].title = titles[i] + marks[i];
    return rows;
}

/// Unless the comparison has it already.
Task add_reference(Lab& lab, const Pane& pane, Comparison& comparison) {
    if (index_of_reference(lab, comparison.references, pane) < comparison.references.size()) co_return;
    ReferencePicture reference;
    reference.pane = scored_against(lab.catalog(), lab.view().settings, pane);
    check_size(lab, reference.pane);
    co_yield render_reference(lab, reference);
    if (const std::string detail = pane_detail(lab.catalog(), reference.pane); !detail.empty())
        reference.title += ", " + detail;
    comparison.references.push_back(std::move(reference));
}

Task fill_row(Lab& lab, bool fit, Comparison& comparison, ScoredPane& row) {
    const Image8 no_reference;
    check_size(lab, row.pane);
    row.is_scored = has_reference_for(lab, row.pane);
    if (row.is_scored) {
        co_yield add_reference(lab, row.pane, comparison);
        row.reference = index_of_reference(lab, comparison.references, row.pane);
    }
    if (fit) co_yield fit_to_reference(lab, row.pane);
    const Image8& reference = row.is_scored ? comparison.reference(row).picture : no_reference;
    co_yield score_pane(lab, reference, row);
    if (!shows_picture(row.pane)) co_yield time_pane(lab, row.pane, timing_runs, row.timing);
}

Task picture_of(Lab& lab, const Pane& pane, Image8& picture) {
    Pipeline pipeline;
    co_yield pipeline.finish(lab, pane);
    picture = pipeline.picture(lab, false);
}

/// Pictures that there is no reference to check against are checked against the sharp frame.
Task check_against_frame(Lab& lab, Comparison& comparison) {
    const Pane none{"none"};
    Image8 sharp;
    co_yield picture_of(lab, none, sharp);
    for (ScoredPane& row : comparison.scored_panes) {
        if (!comparison.has_scores() && row.error.empty() && shows_picture(row.pane))
            co_yield look_for_mismatch(row.picture, sharp, row.warning);
    }
    if (comparison.has_scores() && comparison.has_lens && shows_picture(comparison.references[0].pane))
        co_yield look_for_mismatch(comparison.references[0].picture, sharp, comparison.warning);
}

void describe_frame(const Lab& lab, Comparison& comparison) {
    const Image color = lab.shot().frame().color.texture->read(3);
    const double exposure = std::exp2(lab.view().settings.get(key::display::exposure));
    comparison.brightness = comparison.coc_px = lab.shot().frame().depth.texture->read(1);
    for (int y = 0; y < color.height; ++y) {
        for (int x = 0; x < color.width; ++x) {
            float& coc = *comparison.coc_px.at(x, y);
            coc = static_cast<float>(
                lab.view().setup.coc_px(coc, glm::vec2(x, y) / glm::vec2(color.width, color.height)));
            *comparison.brightness.at(x, y) =
                static_cast<float>(exposure * *std::max_element(color.at(x, y), color.at(x, y) + 3));
        }
    }
}

}  // namespace

std::vector<const ScoredPane*> Comparison::finished() const {
    std::vector<const ScoredPane*> found;
    for (const ScoredPane& scored : scored_panes) {
        if (scored.error.empty()) found.push_back(&scored);
    }
    return found;
}

const Image8& Comparison::overview() const {
    static const Image8 nothing;
    return has_scores() ? references.front().picture : finished().empty() ? nothing : finished().front()->picture;
}

std::vector<Pane> panes_for(const std::vector<std::string>& ids, const Document& document) {
    const Settings for_all = Settings(document.settings).take_group("pane");
    std::vector<Pane> panes;
    for (const std::string& typed : ids) {
        Pane pane = is_picture(to_path(typed)) ? picture_pane(typed) : Pane{tidy_technique(typed)};
        const auto is_alike = [&](const Pane& other) {
            return other.technique == pane.technique && picture_file(other) == picture_file(pane);
        };
        std::vector<Pane> own;
        std::ranges::copy_if(document.panes, std::back_inserter(own), is_alike);
        const auto earlier = static_cast<std::size_t>(std::ranges::count_if(panes, is_alike));
        if (!own.empty()) pane.settings = own[earlier % own.size()].settings;
        pane.settings = for_all.with(pane.settings);
        panes.push_back(std::move(pane));
    }
    return panes;
}

std::string loading_error(const Catalog& catalog, const Pane& pane) {
    try {
        catalog.chain(pane.technique);
        return "";
    } catch (const UsageError&) {
        throw;
    } catch (const Error& failure) {
        return failure.what();
    }
}

Task score_pane(Lab& lab, const Image8& reference, ScoredPane& scored) {
    co_yield picture_of(lab, scored.pane, scored.picture);
    for (const Scope& scope : pane_scopes(lab, scored.pane)) {
        scored.parameters = scored.parameters.with(scope.parameters());
        scored.capped = scored.capped || scope.capped();
    }
    if (reference.empty()) co_return;
    std::future<Scores> scores = score_in_background(scored.picture, reference, region_of(lab.view().settings));
    if (shows_picture(scored.pane)) co_yield look_for_mismatch(scored.picture, reference, scored.warning);
    co_yield wait_for(scores);
    scored.scores = scores.get();
}

std::vector<ReferencePicture> references_for(const Lab& lab, const std::vector<Pane>& panes) {
    std::vector<ReferencePicture> references;
    for (const Pane& pane : panes) {
        if (index_of_reference(lab, references, pane) == references.size())
            references.push_back({scored_against(lab.catalog(), lab.view().settings, pane)});
    }
    return references;
}

std::vector<std::string> row_ids(const std::vector<Pane>& panes) {
    std::vector<std::string> ids;
    std::vector<std::string> taken;
    for (const Pane& pane : panes) {
        ids.push_back(shows_picture(pane) ? to_text(to_path(picture_file(pane)).filename()) : pane.technique);
        taken.push_back(lower_case(ids.back()));  // ids name files, and some systems ignore their case
        if (const auto count = std::ranges::count(taken, taken.back()); count > 1)
            ids.back() += fmt::format("-{}", count);
    }
    return ids;
}

Task compare(Lab& lab, Settings settings, std::vector<Pane> panes, bool fit, Comparison& comparison) {
    std::vector<ScoredPane> rows = named_rows(lab, panes);  // a wrong name is refused before the long work
    co_yield lab.wait_for_light();
    comparison = Comparison();
    comparison.scene = lab.input()->name;
    comparison.settings = with_view_pinned(settings, lab.view());
    comparison.size_px = lab.view().setup.camera.size_px;
    comparison.has_lens = lab.input()->scene || lab.input()->picture->has_depth;
    // The plain reference comes first. Its failure is no one pane's.
    const Pane plain = scored_against(lab.catalog(), lab.view().settings, {"none"});
    for (const ScoredPane& row : rows) {
        if (row.error.empty() && has_reference_for(lab, row.pane) &&
            scored_against(lab.catalog(), lab.view().settings, row.pane) == plain)
            co_yield add_reference(lab, row.pane, comparison);
    }
    co_yield lab.settle();
    describe_frame(lab, comparison);
    for (ScoredPane& row : rows) {
        co_yield "Scoring " + row.title;
        co_yield static_cast<float>(comparison.scored_panes.size()) / static_cast<float>(rows.size());
        if (row.error.empty()) co_yield noting_failure(fill_row(lab, fit, comparison, row), row.error);
        comparison.scored_panes.push_back(std::move(row));
    }
    if (!comparison.has_scores() || shows_picture(plain)) co_yield check_against_frame(lab, comparison);
}

void need_real_lens(const Lab& lab, std::string_view for_what) {
    lab.need_geometry(for_what);
    if (!lab.view().settings.get_or(key::reference::picture, "").empty())
        fail("{} needs the real lens, and the reference is a picture", for_what);
}

Task measure_flicker(const Lab& lab, Settings settings, std::vector<Pane> panes, int most_frames,
                     std::vector<double>& flicker) {
    need_real_lens(lab, "flicker");
    const std::size_t count = panes.size();
    const std::vector<ReferencePicture> references = references_for(lab, panes);
    for (const ReferencePicture& reference : references) panes.push_back(reference.pane);
    Reel reel(lab.catalog(), lab.input(), settings, panes, lab.light_jobs());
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
            meters[i].add(picture(i), picture(count + index_of_reference(lab, references, panes[i])));
    }
    flicker.clear();
    for (const Flicker& meter : meters) flicker.push_back(meter.mean());
}

Task add_flicker(const Lab& lab, Comparison& comparison) {
    std::vector<Pane> panes;
    std::vector<ScoredPane*> moving;
    for (ScoredPane& scored : comparison.scored_panes) {
        if (!scored.error.empty() || !scored.is_scored || shows_picture(scored.pane)) continue;
        panes.push_back(scored.pane);
        moving.push_back(&scored);
    }
    std::vector<double> flicker;
    co_yield measure_flicker(lab, comparison.settings, panes, std::numeric_limits<int>::max(), flicker);
    for (std::size_t i = 0; i < moving.size(); ++i) moving[i]->flicker = flicker[i];
}

Task clean_reference(Lab& lab, Settings& settings, std::vector<Pane> panes) {
    constexpr double db_per_doubling = 4;
    std::vector<Image8> pictures;
    for (const Pane& pane : std::exchange(panes, {})) {
        std::string error = loading_error(lab.catalog(), pane);  // the comparison tells of it
        if (!error.empty() || is_reference(lab.catalog(), pane) || !has_reference_for(lab, pane)) continue;
        Image8 picture;
        co_yield noting_failure(picture_of(lab, pane, picture), error);
        if (!error.empty()) continue;
        panes.push_back(pane);
        pictures.push_back(std::move(picture));
    }
    for (std::vector<ReferencePicture> references = references_for(lab, panes);;) {
        for (ReferencePicture& reference : references) co_yield render_reference(lab, reference);
        double short_db = 0;
        for (std::size_t i = 0; i < panes.size(); ++i) {
            const ReferencePicture& reference = references[index_of_reference(lab, references, panes[i])];
            const double score = region_psnr(lab, pictures[i], reference.picture);
            if (is_near_noise(score, reference.psnr))
                short_db = std::max(short_db, score + noise_margin_db - reference.psnr);
        }
        const double samples = lab.view().settings.number(key::reference::samples);
        if (short_db == 0 || samples >= most_clean_samples) co_return;
        const double doublings = std::min(std::ceil(short_db / db_per_doubling), 3.0);
        settings.set(key::reference::samples, std::min<double>(samples * std::exp2(doublings), most_clean_samples));
        lab.set_samples(settings.number(key::reference::samples));
    }
}

}  // namespace doflab
