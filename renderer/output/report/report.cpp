#include "output/report/report.hpp"

#include <cmath>

#include "image/write.hpp"
#include "metrics/error_pictures.hpp"
#include "output/csv.hpp"
#include "output/json.hpp"
#include "output/report/inset_figure.hpp"
#include "output/report/sheet.hpp"
#include "output/saving.hpp"
#include "output/score_text.hpp"
#include "output/web_page.hpp"

namespace doflab {
namespace {

std::string scores_csv(const Comparison& comparison) {
    // The byte-order mark tells spreadsheets that names are UTF-8.
    std::string csv =
        "\xEF\xBB\xBF"
        "id,title,scene,psnr,ssim,flip,median_ms,reference_psnr,near_noise,flicker,error\r\n";
    const Json json = json_of(comparison);
    for (const Json& row : json.at("techniques")) {
        const auto text = [&](const char* name) { return csv_cell(row.value(name, "")); };
        csv += fmt::format(
            "{},{},{},{},{},{},{},{},{},{},{}\r\n", text("id"), text("title"), csv_cell(comparison.scene),
            figure_in(row, "psnr", 3), figure_in(row, "ssim", 5), figure_in(row, "flip", 5),
            figure_in(row, "median_ms", 3), figure_in(row, "reference_psnr", 3),
            row.contains("near_noise") ? row["near_noise"].dump() : "", figure_in(row, "flicker", 6), text("error"));
    }
    return csv;
}

/// The view, every finished pane's own parameters, and panes for the first few.
Document whole_document(const Comparison& comparison) {
    Document document{comparison.settings};
    for (const ScoredPane* scored : comparison.finished()) {
        for (const auto& [key, value] : scored->pane.settings) {
            if (core_schema().find(key) == nullptr) document.settings.try_emplace(key, value);
        }
        if (document.panes.size() < max_panes) document.panes.push_back(scored->pane);
    }
    return document;
}

/// A technique may be called sheet or figure, and the report has files of those names.
std::string picture_name(const std::string& id) {
    return id + (id == "sheet" || id == "figure" ? ".picture.png" : ".png");
}

void write_scored_pane(const Comparison& comparison, const ScoredPane& scored, OutputFolder& folder, Json& row) {
    if (!scored.error.empty()) return;
    save_picture(folder, picture_name(scored.id), scored.picture,
                 single_pane_document(comparison.settings, scored.pane));
    row["picture"] = data_url("png", encode_png(scored.picture));
    if (!scored.is_scored) return;
    const Image8 heat = heat_map(scored.scores.flip_map);
    folder.write(scored.id + ".flip.png", encode_png(heat));
    row["heat_map"] = data_url("jpeg", encode_jpeg(heat));
}

void write_summary(const Comparison& comparison, OutputFolder& folder, Json& data) {
    const Document document = whole_document(comparison);
    data["references"] = Json::array();
    for (std::size_t index = 0; index < comparison.references.size(); ++index) {
        const ReferencePicture& reference = comparison.references[index];
        const std::string id = Comparison::reference_file_id(index);
        save_picture(folder, id + ".png", reference.picture, single_pane_document(comparison.settings, reference.pane));
        data["references"].push_back(
            {{"id", id}, {"title", reference.title}, {"picture", data_url("png", encode_png(reference.picture))}});
    }
    save_picture(folder, "sheet.png", comparison_sheet(comparison), document);
    if (!comparison.insets.empty() && !comparison.finished().empty()) {
        const Image8 figure = inset_figure(comparison);
        save_picture(folder, "figure.png", figure, document);
        data["figure"] = data_url("jpeg", encode_jpeg(figure));
    }
    folder.write("scores.csv", scores_csv(comparison));
    folder.write("scores.json", json_text(json_of(comparison)));
    folder.write("settings.toml", document_text(document, folder.path()));
    data["settings"] = document_text(document, folder.path());
    folder.write("index.html", web_page("report.html", data));
}

}  // namespace

void claim_report(const Lab& lab, const std::vector<Pane>& panes, bool has_figure, const OutputFolder& folder) {
    std::vector<std::string> names{"index.html", "scores.csv", "scores.json", "settings.toml", "sheet.png"};
    if (has_figure) names.emplace_back("figure.png");
    for (const std::string& id : row_ids(panes)) {
        names.push_back(picture_name(id));
        if (has_reference(lab)) names.push_back(id + ".flip.png");
    }
    for (std::size_t index = 0; has_reference(lab) && index < references_for(lab, panes).size(); ++index)
        names.push_back(Comparison::reference_file_id(index) + ".png");
    folder.claim(names);
}

Task write_report(const Comparison& comparison, OutputFolder& folder) {
    co_yield std::string("Writing the report");
    Json data = json_of(comparison);
    for (std::size_t i = 0; i < comparison.scored_panes.size(); ++i) {
        write_scored_pane(comparison, comparison.scored_panes[i], folder, data["techniques"][i]);
        co_yield static_cast<float>(i + 1) / static_cast<float>(comparison.scored_panes.size() + 1);
    }
    write_summary(comparison, folder, data);
    folder.finish("report");
}

}  // namespace doflab
