#include "report/report.hpp"

#include <cmath>

#include "image/write.hpp"
#include "lab/saving.hpp"
#include "metrics/error_pictures.hpp"
#include "report/json.hpp"
#include "report/sheets.hpp"
#include "report/web_page.hpp"

namespace doflab {
namespace {

std::string scores_csv(const Comparison& comparison) {
    const auto decibels = [](double psnr) { return std::isfinite(psnr) ? fmt::format("{:.3f}", psnr) : ""; };
    // The byte-order mark tells spreadsheets that names are UTF-8.
    std::string csv =
        "\xEF\xBB\xBF"
        "id,title,scene,psnr,ssim,flip,median_ms,reference_psnr,near_noise,flicker\r\n";
    for (const Entry& entry : comparison.entries) {
        const Scores& scores = entry.scores;
        csv += fmt::format("{},{},{},{},{:.5f},{:.5f},{:.3f},{},{},{}\r\n", csv_cell(entry.id), csv_cell(entry.title),
                           csv_cell(comparison.scene), decibels(scores.psnr), scores.ssim, scores.flip,
                           entry.timing.median_ms, decibels(comparison.truth(entry).psnr),
                           comparison.is_near_noise(entry), entry.flicker ? fmt::format("{:.6f}", *entry.flicker) : "");
    }
    return csv;
}

/// The view, every entry's own parameters, and panes for the first few.
Document whole_document(const Comparison& comparison) {
    Document document{comparison.settings};
    for (const Entry& entry : comparison.entries) {
        document.settings = entry.pane.settings.with(document.settings);
        if (document.panes.size() < max_panes) document.panes.push_back(entry.pane);
    }
    return document;
}

void write_entry(const Comparison& comparison, const Entry& entry, const Path& folder, Json& row) {
    const Path file = folder / to_path(entry.id + ".png");
    save_picture(file, entry.picture, single_pane_document(comparison.settings, entry.pane));
    const Image8 heat = heat_map(entry.scores.flip_map);
    write_file(folder / to_path(entry.id + ".flip.png"), encode_png(heat));
    row["picture"] = data_url("png", encode_png(entry.picture));
    row["heat_map"] = data_url("jpeg", encode_jpeg(heat));
}

void write_summary(const Comparison& comparison, const Path& folder, Json& data) {
    const Document document = whole_document(comparison);
    for (std::size_t index = 0; index < comparison.truths.size(); ++index) {
        const Truth& truth = comparison.truths[index];
        const std::string id = Comparison::truth_id(index);
        save_picture(folder / (id + ".png"), truth.picture, single_pane_document(comparison.settings, truth.pane));
        data["references"].push_back(
            {{"id", id}, {"title", truth.title}, {"picture", data_url("png", encode_png(truth.picture))}});
    }
    save_picture(folder / "sheet.png", comparison_sheet(comparison), document);
    write_file(folder / "scores.csv", scores_csv(comparison));
    write_file(folder / "scores.json", json_text(json_of(comparison)));
    write_file(folder / "settings.toml", document_text(document, folder));
    data["settings"] = document_text(document, folder);
    write_file(folder / "index.html", web_page("report.html", data));
}

}  // namespace

std::string csv_cell(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    const bool formula =
        first != std::string_view::npos && std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
    std::string cell = formula ? "'" : "";
    for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
    return text.find_first_of(",;\"\t\r\n") == std::string_view::npos ? cell : '"' + cell + '"';
}

Task write_report(const Comparison& comparison, Path folder) {
    co_yield std::string("Writing the report");
    Json data = json_of(comparison);
    for (std::size_t i = 0; i < comparison.entries.size(); ++i) {
        write_entry(comparison, comparison.entries[i], folder, data["techniques"][i]);
        co_yield static_cast<float>(i + 1) / static_cast<float>(comparison.entries.size() + 1);
    }
    write_summary(comparison, folder, data);
}

}  // namespace doflab
