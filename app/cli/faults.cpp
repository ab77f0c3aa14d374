#include "scoring/faults.hpp"

#include "cli/setup.hpp"
#include "image/write.hpp"
#include "input/fault_views.hpp"
#include "output/marks/mark_book.hpp"
#include "platform/platform.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct FaultsCall : ViewCall {
    std::string output;
    bool markdown = false;
    bool overwrite = false;

    Options options() {
        return {techniques_option(),
                {"--set", &sets, "KEY=VALUE", "A technique's parameter; repeatable"},
                folders_option(),
                {"-o,--output", &output, "DIR", "Also write a picture of each place"},
                {"--markdown", &markdown, "", "A table of techniques against faults"},
                overwrite_option(overwrite)};
    }
};

void run_faults(const FaultsCall& call) {
    const Catalog catalog = load_catalog(call);
    const std::vector<Pane> panes = named_panes(call, document_of(call, catalog), catalog, catalog.comparable_ids());
    std::optional<OutputFolder> folder;
    if (!call.output.empty()) folder.emplace(to_path(call.output), std::vector<Path>(), call.overwrite);
    const auto picture_name = [](const Pane& pane, std::string_view fault) {
        return fmt::format("{}-{}.png", pane.technique, fault);
    };
    std::vector<std::string> pictures;
    for (const Pane& pane : panes) {
        for (const Fault& fault : faults()) pictures.push_back(picture_name(pane, fault.name));
    }
    if (folder) folder->claim(pictures);
    start_gl_without_window();
    const std::unique_ptr<Lab> lab = fault_lab(catalog);
    const Settings shared = document_of(call, catalog).settings;
    Json techniques = Json::array();
    std::string text;
    std::string table = faults_table_head();
    for (const Pane& pane : panes) {
        FaultReport report;
        run(find_faults(*lab, for_fault_views(catalog, {pane.technique, "", shared.with(pane.settings)}), report),
            pane.technique);
        Json checks = Json::array();
        text += pane.technique + "\n";
        table += faults_table_row(pane.technique, report);
        for (const Finding& finding : report.findings) {
            Json& check = checks.emplace_back(json_of(finding));
            check["view"] = fault_views()[finding.picture].name;
            check["pixel"] = {finding.place.x, fault_frame_px.y - 1 - finding.place.y};
            const std::string picture = picture_name(pane, finding.name);
            if (folder) folder->write(picture, encode_png(report.close_up(finding)));
            if (folder) check["picture"] = picture;
            text += fmt::format("  {:<6}{:<17}{:>6.2f}  {}\n", finding.ok ? "ok" : "FAULT", finding.name,
                                finding.figure, finding.message);
        }
        techniques.push_back({{"id", pane.technique}, {"checks", checks}});
    }
    if (folder) folder->finish();
    platform::print(stdout, call.json ? json_text({{"techniques", techniques}}) : call.markdown ? table : text);
}

}  // namespace

Command faults_command() {
    return command_of("faults", "What a technique gets wrong, in nine checks", run_faults);
}

}  // namespace doflab::cli
