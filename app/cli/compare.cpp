#include <algorithm>
#include <array>
#include <iterator>

#include "base/names.hpp"
#include "cli/setup.hpp"
#include "gl/context.hpp"
#include "output/json.hpp"
#include "output/report/inset_figure.hpp"
#include "output/report/report.hpp"
#include "output/saving.hpp"
#include "platform/platform.hpp"
#include "view/move.hpp"

namespace doflab::cli {
namespace {

struct CompareCall : ViewCall {
    std::string output;
    std::string region;
    std::vector<std::string> insets;
    bool fit = false;
    bool clean = false;
    bool overwrite = false;

    Options options() {
        return input_options() + label_options() + move_options("Also score flicker along orbit, rack, dolly or keys") +
               Options{techniques_option(),
                       effect_option(),
                       {"-o,--output", &output, "DIR", "The folder to write", true},
                       fit_option(fit),
                       {"--clean", &clean, "", "Raise the reference's samples until no score is near its noise"},
                       region_option(region),
                       {"--inset", &insets, "X,Y,W,H", "Add a figure with these pixels enlarged; repeatable"},
                       overwrite_option(overwrite)};
    }
};

/// What is compared without -t: every technique of the effect that can run on the input, and the panes' pictures.
std::vector<std::string> everything(const Document& document, const Catalog& catalog, const std::string& effect) {
    std::vector<std::string> names = catalog.comparable_ids(effect);
    if (document.settings.contains(key::input::color))
        std::erase_if(names,
                      [&](const std::string& id) { return Scope(catalog.find(id)->manifest, {}, {}).draws() > 0; });
    if (document.settings.get_or(key::input::depth_in, "") == "none") names.clear();
    for (const Pane& pane : document.panes) {
        if (shows_picture(pane) && !is_reference_picture(document.settings, pane)) names.push_back(picture_file(pane));
    }
    if (names.empty()) fail<UsageError>("there is nothing to compare: name a picture with -t");
    return names;
}

std::string table_of(const Comparison& comparison, const CompareCall& call) {
    const auto line = [&](const std::string& name, const std::array<std::string, 6>& cells, const std::string& notes) {
        const std::string figures = comparison.has_scores() ? fmt::format("{:>8}{:>10}{:>8}{:>11}{:>11}", cells[0],
                                                                          cells[1], cells[2], cells[3], cells[4])
                                                            : fmt::format("{:>11}", cells[3]);
        return fmt::format("{:<24}{}{:>{}}{}\n", name, figures, call.move.empty() ? "" : cells[5],
                           call.move.empty() ? 0 : 10, notes);
    };
    std::string table = line("technique", {"FLIP", "PSNR, dB", "SSIM", "time, ms", "noise, dB", "flicker"}, "");
    bool any_near_noise = false;
    const Json json = json_of(comparison);
    for (const Json& row : json.at("techniques")) {
        if (row.contains("error")) {
            table += fmt::format("{:<24}  error: {}\n", row.value("id", ""), split(row.value("error", ""), '\n')[0]);
            continue;
        }
        const std::string psnr = figure_in(row, "psnr", 2);
        const bool near_noise = row.value("near_noise", false);
        any_near_noise = any_near_noise || near_noise;
        table += line(
            row.value("id", ""),
            {figure_in(row, "flip", 4), psnr.empty() && row.contains("psnr") ? "inf" : psnr, figure_in(row, "ssim", 4),
             figure_in(row, "median_ms", 2), figure_in(row, "reference_psnr", 1), figure_in(row, "flicker", 5)},
            std::string(comparison.has_scores() && !row.contains("psnr") ? "  its effect has no truth" : "") +
                std::string(near_noise ? "  near the noise" : "") +
                (row.value("capped", false) ? "  at its cap on blur" : ""));
    }
    if (any_near_noise) {
        table += fmt::format("\nA score near the reference's own noise is too low. {} samples were taken{}\n",
                             comparison.references.front().samples, call.clean ? "." : "; --clean takes more.");
    }
    return table + fmt::format("\nTimed on {} by {}.\nThe report is {}\n", gl::renderer_name(), gl::timing_method(),
                               to_text(to_path(call.output) / "index.html"));
}

bool has_any_reference(const Lab& lab, const std::vector<Pane>& panes) {
    return has_reference(lab) || std::ranges::any_of(panes, [&](const Pane& pane) {
               return loading_error(lab.catalog(), pane).empty() && has_reference_for(lab, pane);
           });
}

/// Gives the lab and the document any region, and returns the insets.
std::vector<Region> checked_options(const CompareCall& call, const std::vector<Pane>& panes, Lab& lab,
                                    Document& document) {
    const glm::ivec2 size_px = lab.view().setup.camera.size_px;
    if (!call.region.empty()) {
        set_region(document.settings, region_of("--region", call.region, size_px));
        lab.configure(document.settings);
    }
    if (call.move.empty() && !(call.seconds + call.fps).empty()) fail<UsageError>("--seconds and --fps need --move");
    if (!call.move.empty()) need_real_lens(lab, "--move");
    if (!call.move.empty()) check_move(lab.view().settings, 2);
    if (call.clean) need_real_lens(lab, "--clean");
    if (call.fit && !has_any_reference(lab, panes)) fail("--fit needs a scene's geometry, or a picture as --reference");
    if (call.insets.size() > most_insets) fail<UsageError>("a figure has room for {} insets at most", most_insets);
    std::vector<Region> insets;
    insets.reserve(call.insets.size());
    for (const std::string& inset : call.insets) insets.push_back(region_of("--inset", inset, size_px));
    return insets;
}

void run_compare(const CompareCall& call) {
    const Catalog catalog = load_catalog(call);
    Document document = document_of(call, catalog);
    const std::vector<Pane> panes = unchecked_panes(
        call, document,
        call.technique.empty() ? everything(document, catalog, call.effect_or_usual()) : std::vector<std::string>());
    std::vector<Pane> usable = panes;
    // A wrong name is refused here, before the scene is loaded.
    std::erase_if(usable, [&](const Pane& pane) { return !loading_error(catalog, pane).empty(); });
    std::vector<Path> inputs = input_files(document, to_path(call.input));
    std::ranges::copy(input_files({.panes = panes}, {}), std::back_inserter(inputs));
    OutputFolder folder(to_path(call.output), inputs, call.overwrite);
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    std::vector<Region> insets = checked_options(call, usable, *lab, document);
    claim_report(*lab, usable, !insets.empty(), folder);
    warn_of_lens(catalog, lab->view(), usable);
    if (!has_any_reference(*lab, usable))
        warn(
            "there are no scores without a reference: the real lens needs a scene's geometry, and --reference takes a "
            "picture");

    if (call.clean) run(clean_reference(*lab, document.settings, panes));
    Comparison comparison;
    run(compare(*lab, document.settings, panes, call.fit, comparison));
    comparison.insets = std::move(insets);
    if (!call.move.empty()) run(add_flicker(*lab, comparison));
    clean_up_if_interrupted();
    run(write_report(comparison, folder));
    for (const std::string& warning : folder.warnings()) warn(warning);
    if (!comparison.warning.empty())
        warn(fmt::format("the reference, {}, {}", comparison.references.front().title, comparison.warning));
    std::vector<std::string> failures;
    for (const ScoredPane& scored : comparison.scored_panes) {
        if (!scored.warning.empty()) warn(scored.id + " " + scored.warning);
        if (!scored.error.empty())
            failures.push_back(fmt::format("{} could not be compared: {}", scored.id, scored.error));
    }
    platform::print(stdout, call.json ? json_text(json_of(comparison)) : table_of(comparison, call));
    if (!failures.empty()) throw Error(join(failures, "\ndoflab: "));
}

}  // namespace

Command compare_command() {
    return command_of("compare", "Every image, a labelled sheet, scores and an HTML report", run_compare);
}

}  // namespace doflab::cli
