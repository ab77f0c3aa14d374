#include <utility>
#include "cli/setup.hpp"
#include "image/write.hpp"
#include "output/marks/mark_book.hpp"
#include "platform/platform.hpp"
#include "scoring/fault_search.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct FaultsCall : ViewCall {
    std::string output;
    bool markdown = false;
    bool overwrite = false;

    Options options() {
        return {techniques_option(),
                effect_option(),
                {"--set", &sets, "KEY=VALUE", "A technique's parameter; repeatable"},
                folders_option(),
                {"-o,--output", &output, "DIR", "Also write a picture of each place"},
                {"--markdown", &markdown, "", "A table of techniques against faults"},
                overwrite_option(overwrite)};
    }
};

void run_faults(const FaultsCall& call) {
    const Catalog catalog = load_catalog(call);
    const std::vector<Pane> panes =
        named_panes(call, document_of(call, catalog), catalog, catalog.comparable_ids(call.effect_or_usual()));
    const auto effect_of = [&](const Pane& pane) -> const Effect& {
        return call.effect.empty() ? effect_with_faults(catalog, pane) : catalog.effect(call.effect);
    };
    std::optional<OutputFolder> folder;
    if (!call.output.empty()) folder.emplace(to_path(call.output), std::vector<Path>(), call.overwrite);
    const auto picture_name = [](const Pane& pane, std::string_view fault) {
        return fmt::format("{}-{}.png", pane.technique, fault);
    };
    std::vector<std::string> pictures;
    for (const Pane& pane : panes) {
        for (const FaultRule& fault : effect_of(pane).faults) pictures.push_back(picture_name(pane, fault.name));
    }
    if (folder) folder->claim(pictures);
    start_gl_without_window();
    FaultSearch search(catalog);
    const Settings shared = document_of(call, catalog).settings;
    Json techniques = Json::array();
    std::string text;
    std::string table;
    const Effect* tabled = nullptr;
    for (const Pane& pane : panes) {
        FaultReport report;
        run(search.find(effect_of(pane), for_fault_views(catalog, {pane.technique, "", shared.with(pane.settings)}),
                        report),
            pane.technique);
        Json checks = Json::array();
        text += pane.technique + "\n";
        if (std::exchange(tabled, &effect_of(pane)) != &effect_of(pane))
            table += (table.empty() ? "" : "\n") + faults_table_head(*tabled);
        table += faults_table_row(pane.technique, report);
        for (const Finding& finding : report.findings) {
            Json& check = checks.emplace_back(json_of(finding));
            check["view"] = report.pictures[finding.picture].name;
            check["pixel"] = {finding.place.x, report.pictures[finding.picture].picture.height - 1 - finding.place.y};
            const std::string picture = picture_name(pane, finding.name);
            if (folder) folder->write(picture, encode_png(report.close_up(finding)));
            if (folder) check["picture"] = picture;
            text += fmt::format("  {:<6}{:<17}{:>6}  {}\n", finding.ok ? "ok" : "FAULT", finding.name,
                                finding.figure_text(), finding.message);
        }
        techniques.push_back({{"id", pane.technique}, {"checks", checks}});
    }
    if (folder) folder->finish();
    platform::print(stdout, call.json ? json_text({{"techniques", techniques}}) : call.markdown ? table : text);
}

}  // namespace

Command faults_command() {
    return command_of("faults", "What a technique gets wrong, by its effect's checks", run_faults);
}

}  // namespace doflab::cli
