#include <algorithm>

#include "cli/setup.hpp"
#include "gl/context.hpp"
#include "lab/move.hpp"
#include "platform/platform.hpp"
#include "report/json.hpp"
#include "report/report.hpp"

namespace doflab::cli {

void compare(const Call& call) {
    const Catalog catalog = load_catalog(call);
    Document document = document_of(call, catalog);
    const std::vector<Pane> panes = named_panes(call, document, catalog, catalog.comparable_ids());
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    lab->need_geometry("the reference");  // before any folder is made
    if (!call.region.empty()) {
        set_region(document.settings, region_of(call, lab->view().shot.camera.size_px));
        lab->configure(document.settings);
    }
    if (call.move.empty() && !(call.seconds + call.fps).empty()) fail<UsageError>("--seconds and --fps need --move");
    if (!call.move.empty()) check_move(lab->view().settings, 2);
    make_folder(to_path(call.output));

    if (call.clean) run(clean_reference(*lab, document.settings, panes));
    Comparison comparison;
    run(doflab::compare(*lab, document.settings, panes, call.fit, comparison));
    if (!call.move.empty()) run(add_flicker(*lab, comparison));
    run(write_report(comparison, to_path(call.output)));
    if (call.json) return platform::print(stdout, json_text(json_of(comparison)));

    platform::print(stdout, fmt::format("{:<24}{:>8}{:>10}{:>8}{:>11}{:>11}{}\n", "technique", "FLIP", "PSNR, dB",
                                        "SSIM", "time, ms", "noise, dB", call.move.empty() ? "" : "   flicker"));
    for (const Entry& entry : comparison.entries) {
        platform::print(stdout, fmt::format("{:<24}{:>8.4f}{:>10.2f}{:>8.4f}{:>11.2f}{:>11.1f}{}{}{}\n", entry.id,
                                            entry.scores.flip, entry.scores.psnr, entry.scores.ssim,
                                            entry.timing.median_ms, comparison.truth(entry).psnr,
                                            entry.flicker ? fmt::format("{:>10.5f}", *entry.flicker) : "",
                                            comparison.is_near_noise(entry) ? "  near the noise" : "",
                                            entry.capped ? "  at its cap on blur" : ""));
    }
    if (std::ranges::any_of(comparison.entries, [&](const Entry& entry) { return comparison.is_near_noise(entry); })) {
        platform::print(stdout,
                        fmt::format("\nA score near the reference's own noise is too low. {} samples were taken{}\n",
                                    comparison.truths.front().samples, call.clean ? "." : "; --clean takes more."));
    }
    platform::print(stdout, fmt::format("\nTimed on {} by {}.\nThe report is {}\n", gl::renderer_name(),
                                        gl::timing_method(), to_text(to_path(call.output) / "index.html")));
}

}  // namespace doflab::cli
