#include "report/report.hpp"

#include <cmath>

#include "base/text.hpp"
#include "image/write.hpp"
#include "lab/saving.hpp"
#include "metrics/error_pictures.hpp"
#include "platform/data_folder.hpp"
#include "report/json.hpp"
#include "report/sheets.hpp"

namespace doflab {
namespace {

std::string data_url(std::string_view type, std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string url = fmt::format("data:image/{};base64,", type);
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        unsigned group = 0;
        for (std::size_t i = at; i < at + 3; ++i)
            group = group << 8U | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
        for (std::size_t i = 0; i < 4; ++i) url += at + i <= bytes.size() ? digits[group >> (18 - 6 * i) & 63U] : '=';
    }
    return url;
}

std::string scores_csv(const Comparison& comparison) {
    const auto decibels = [](double psnr) { return std::isfinite(psnr) ? fmt::format("{:.3f}", psnr) : ""; };
    // The byte-order mark tells spreadsheets that names are UTF-8.
    std::string csv =
        "\xEF\xBB\xBF"
        "id,title,scene,psnr,ssim,flip,median_ms,reference_psnr,near_noise\r\n";
    for (const Entry& entry : comparison.entries) {
        const Scores& scores = entry.scores;
        csv += fmt::format("{},{},{},{},{:.5f},{:.5f},{:.3f},{},{}\r\n", csv_cell(entry.id), csv_cell(entry.title),
                           csv_cell(comparison.scene), decibels(scores.psnr), scores.ssim, scores.flip,
                           entry.timing.median_ms, decibels(comparison.truth(entry).psnr),
                           comparison.is_near_noise(entry));
    }
    return csv;
}

/// The page reads all that it shows from one block of JSON, and shows names as text only.
std::string page(const Json& data) {
    std::string json;
    for (const char letter : json_text(data)) {
        if (letter == '<') {
            json += "\\u003c";  // so that no name can end the block
        } else {
            json += letter;
        }
    }
    std::string html = read_text(data_folder() / "assets/report.html");
    const std::string_view marker = "{{DATA}}";
    return html.replace(html.find(marker), marker.size(), json);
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
    write_file(folder / "index.html", page(data));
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
