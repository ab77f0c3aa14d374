#include "cli/export_technique.hpp"

#include "cli/setup.hpp"
#include "output/export/export.hpp"
#include "output/json.hpp"
#include "output/saving.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {
namespace {

void write(const Call& call, ExportKind kind) {
    const Catalog catalog = load_catalog(call);
    const Document document = document_of(call, catalog);
    const Pane pane = single_pane(call, document, catalog);
    check_exportable(catalog, pane);
    clean_up_if_interrupted();
    OutputFolder folder(to_path(call.output), input_files(document, to_path(call.input)), call.overwrite);
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    std::vector<std::string> notes;
    run(export_technique(*lab, pane, kind, folder, notes));
    for (const std::string& note : notes) warn(note);
    if (call.json)
        platform::print(stdout, json_text({{"output", call.output}, {"technique", pane.technique}, {"notes", notes}}));
}

}  // namespace

void export_three(const Call& call) {
    write(call, ExportKind::three);
}

void export_glsl(const Call& call) {
    write(call, ExportKind::glsl);
}

}  // namespace doflab::cli
