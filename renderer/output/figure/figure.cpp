#include "output/figure/figure.hpp"

#include "metrics/error_pictures.hpp"
#include "output/score_text.hpp"
#include "pipeline/lens_notes.hpp"
#include "pipeline/panes.hpp"
#include "scoring/reference.hpp"

namespace doflab {
namespace {

bool has_scores(const Lab& lab, const Pane& pane) {
    const Settings& settings = lab.view().settings;
    return settings.get(key::view::scores) && settings.get(key::view::layout) != "error" && has_reference(lab) &&
           pane.buffer.empty() && can_be_scored(lab.catalog(), pane) && !is_reference_picture(settings, pane);
}

}  // namespace

Region zoomed_part(const Settings& settings, double more) {
    const glm::dvec2 size(1 / (more * settings.get(key::view::zoom)));
    const glm::dvec2 center(settings.get(key::view::center_x), settings.get(key::view::center_y));
    return {glm::clamp(center - 0.5 * size, glm::dvec2(0), 1.0 - size), size};
}

Cell cell_of(Lab& lab, const Pipeline& pipeline, const Pane& pane, const Document& document) {
    const bool overlays = lab.view().settings.get(key::view::layout) != "error";
    return {pipeline.picture(lab, overlays), pane_title(lab.catalog(), pane),
            pane_detail(lab.catalog(), pane, {lab.view().settings, document.panes})};
}

Task render_cells(Lab& lab, const Document& document, std::vector<Pipeline>& pipelines, std::vector<Cell>& cells) {
    const std::vector<Pane> panes = shown_panes(lab.catalog(), document, lab.view().settings);
    const Document shown{.panes = panes};
    const bool errors = lab.view().settings.get(key::view::layout) == "error";
    std::optional<double> reference_psnr;
    pipelines.resize(panes.size());
    cells.clear();
    for (std::size_t i = 0; i < panes.size(); ++i) {
        co_yield pipelines[i].finish(lab, panes[i]);
        Cell& cell = cells.emplace_back(cell_of(lab, pipelines[i], panes[i], shown));
        if (errors && is_reference(lab.catalog(), panes[i])) reference_psnr = noise_psnr(lab, pipelines[i]);
        if (!has_scores(lab, panes[i])) continue;
        ReferencePicture reference;
        reference.pane = scored_against(lab.catalog(), lab.view().settings, panes[i]);
        co_yield render_reference(lab, reference);
        const Scores scores =
            score(pipelines[i].picture(lab, false), reference.picture, region_of(lab.view().settings));
        cell.scores = scores_text(scores, reference.psnr);
    }
    if (errors) add_error_cells(cells, lab.view().settings, reference_psnr);
}

void add_error_cells(std::vector<Cell>& cells, const Settings& settings, std::optional<double> reference_psnr) {
    const Scores scores = score(cells[0].picture, cells[1].picture, region_of(settings));
    cells.push_back({heat_map(scores.flip_map), "FLIP error", scores_text(scores, reference_psnr)});
    cells.push_back(
        {signed_difference(cells[0].picture, cells[1].picture), "Difference", "orange is too bright, blue too dark"});
}

Image8 figure(std::vector<Cell> cells, const Settings& settings) {
    for (Cell& cell : cells)
        cell.picture = resampled(zoomed_part(settings).of(cell.picture), cell.picture.width, cell.picture.height);
    if (cells.size() == 1) return cells[0].picture;
    std::vector<std::string> labels;
    labels.reserve(cells.size());
    for (const Cell& cell : cells) labels.push_back(cell.title + '\n' + cell.detail);
    const std::vector<std::string> marks = repeat_marks(labels);
    for (std::size_t i = 0; i < cells.size(); ++i) cells[i].title += marks[i];
    if (cells.size() == 2 && settings.get(key::view::layout) == "wipe")
        return labelled_wipe(cells[0], cells[1], settings.get(key::view::wipe));
    return labelled_grid(cells, cells.size() == 3 || cells.size() > 4 ? 3 : 2);
}

}  // namespace doflab
