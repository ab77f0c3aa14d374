#include "report/screenshot.hpp"

#include "base/names.hpp"
#include "image/resample.hpp"
#include "lab/comparison.hpp"
#include "lab/lens_notes.hpp"
#include "lab/saving.hpp"
#include "metrics/error_pictures.hpp"
#include "report/sheets.hpp"

namespace doflab {
namespace {

Image8 zoomed(const Image8& picture, const Settings& settings) {
    const glm::dvec2 size(picture.width, picture.height);
    const glm::dvec2 part = glm::max(glm::round(size / settings.number("view.zoom")), 1.0);
    const glm::dvec2 center(settings.number("view.center_x"), 1 - settings.number("view.center_y"));
    const glm::ivec2 corner = glm::clamp(glm::round(center * size - 0.5 * part), glm::dvec2(0), size - part);
    return resampled(cropped(picture, corner.x, corner.y, static_cast<int>(part.x), static_cast<int>(part.y)),
                     picture.width, picture.height);
}

void add_error_cells(std::vector<Cell>& cells, std::optional<double> reference_psnr) {
    const Scores scores = score(cells[0].picture, cells[1].picture);
    cells.push_back({heat_map(scores.flip_map), "FLIP error", scores_text(scores, reference_psnr)});
    cells.push_back(
        {signed_difference(cells[0].picture, cells[1].picture), "Difference", "orange is too bright, blue too dark"});
}

Image8 figure(std::vector<Cell> cells, const Settings& settings) {
    const std::string& layout = settings.text("view.layout");
    for (Cell& cell : cells) cell.picture = zoomed(cell.picture, settings);
    if (layout == "single") return cells[0].picture;
    return layout == "wipe" ? labelled_wipe(cells[0], cells[1], settings.number("view.wipe")) : labelled_grid(cells, 2);
}

std::vector<Pane> shown_panes(const Catalog& catalog, const Document& document, const Settings& settings) {
    std::vector<Pane> panes;
    for (const std::size_t index : visible_panes(settings)) panes.push_back(document.panes.at(index));
    if (settings.text("view.layout") == "error") {
        if (panes.size() == 1) panes.push_back(truth_of(catalog, panes[0]));
        for (Pane& pane : panes) pane.buffer.clear();
    }
    return panes;
}

/// `truth` has no picture unless the label is to have scores.
Cell cell_of(Lab& lab, const Pipeline& pipeline, const Pane& pane, const Document& document, const Truth& truth) {
    const bool overlays = lab.view().settings.text("view.layout") != "error";
    Cell cell{pipeline.picture(lab, overlays), pane_title(lab.catalog(), pane), pane_detail(pane, document)};
    if (!truth.picture.values.empty() && !draws_through_glass(lab.catalog(), pane)) {
        cell.detail += (cell.detail.empty() ? "" : " · ") +
                       scores_text(score(pipeline.picture(lab, false), truth.picture), truth.psnr);
    }
    return cell;
}

bool labels_have_scores(const Lab& lab) {
    const Settings& settings = lab.view().settings;
    const std::string& layout = settings.text("view.layout");
    return settings.flag("view.scores") && lab.input()->scene && layout != "single" && layout != "error";
}

}  // namespace

std::size_t selected_pane(const Settings& settings) {
    return settings.get_or<std::string>("view.pane", "a")[0] - 'a';
}

std::vector<std::size_t> visible_panes(const Settings& settings) {
    const std::string layout = settings.get_or<std::string>("view.layout", "wipe");
    const std::size_t selected = selected_pane(settings);
    if (layout == "grid") return {0, 1, 2, 3};
    if (layout == "wipe" || layout == "side_by_side") return {0, 1};
    if (layout == "error" && settings.get_or<std::string>("view.error_against", "") == "other_pane")
        return {selected, selected ^ 1U};
    return {selected};
}

std::string pane_title(const Catalog& catalog, const Pane& pane) {
    return catalog.title(pane.technique) + (pane.buffer.empty() ? "" : " › " + pane.buffer);
}

std::string pane_detail(const Pane& pane, const Document& document) {
    const std::vector<std::string> ids = split(pane.technique, '+');
    const auto differs = [&](const Settings::value_type& setting) {
        return std::ranges::any_of(document.panes, [&](const Pane& other) {
            return other.technique == pane.technique && std::ranges::count(other.settings, setting) == 0;
        });
    };
    std::vector<std::string> parts;
    std::vector<std::string> telling;
    for (const auto& [key, value] : pane.settings) {
        if (std::ranges::count(ids, group_of(key)) == 0 && group_of(key) != "lens") continue;
        const auto* number = std::get_if<double>(&value);
        const std::string text =
            number != nullptr ? fmt::format("{:.5g}", *number) : to_text(to_path(value_text(value)).filename());
        parts.push_back(key == "lens.fstop" ? "f/" + text : key == "glass.design" ? text : name_of(key) + " " + text);
        if (differs({key, value})) telling.push_back(parts.back());
    }
    if (parts.size() <= 2) return join(parts, ", ");
    if (telling.empty() || telling.size() > 2) return fmt::format("{} parameters set", parts.size());
    return fmt::format("{}, and {} more", join(telling, ", "), parts.size() - telling.size());
}

Task save_screenshot(Lab& lab, Document document, bool one_pane, Path file) {
    check_picture_name(file, one_pane);
    co_yield lab.wait_for_light();
    document.settings = with_view_pinned(document.settings, lab.view());
    if (one_pane) {
        const Pane& pane = document.panes.at(selected_pane(document.settings));
        Pipeline pipeline;
        co_yield pipeline.finish(lab, pane);
        save_buffer(file, lab, pipeline, single_pane_document(document.settings, pane));
        co_return;
    }
    const std::vector<Pane> panes = shown_panes(lab.catalog(), document, lab.view().settings);
    const bool errors = lab.view().settings.text("view.layout") == "error";
    std::optional<double> reference_psnr;
    std::vector<Cell> cells;
    for (const Pane& pane : panes) {
        Pipeline pipeline;
        co_yield pipeline.finish(lab, pane);
        Truth truth;
        truth.pane = truth_of(lab.catalog(), pane);
        const bool is_own_truth = is_truth(lab.catalog(), pane);
        if (labels_have_scores(lab) && pane.buffer.empty() && !is_own_truth) co_yield render_truth(lab, truth);
        cells.push_back(cell_of(lab, pipeline, pane, document, truth));
        if (errors && is_own_truth) reference_psnr = noise_psnr(lab, pipeline);
    }
    if (errors) add_error_cells(cells, reference_psnr);
    save_picture(file, figure(std::move(cells), lab.view().settings), document);
}

}  // namespace doflab
