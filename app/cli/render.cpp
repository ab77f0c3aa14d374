#include "cli/setup.hpp"
#include "lab/fit.hpp"
#include "lab/lens_notes.hpp"
#include "lab/lens_settings.hpp"
#include "lab/saving.hpp"
#include "platform/platform.hpp"
#include "report/json.hpp"

namespace doflab::cli {

void render(const Call& call) {
    const Path output = to_path(call.output);
    check_picture_name(output, true);
    const Catalog catalog = load_catalog(call);
    const Document document = document_of(call, catalog);
    Pane pane = single_pane(call, document, catalog);
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    if (draws_through_glass(catalog, pane)) {
        for (const std::string& note : lens_notes(catalog, pane_view(lab->view(), pane).shot.lens, pane))
            warn(pane.technique + ": " + note);
    }
    if (call.fit) run(fit_to_reference(*lab, pane));

    Pipeline pipeline;
    run(pipeline.finish(*lab, pane));
    save_buffer(output, *lab, pipeline, single_pane_document(with_view_pinned(document.settings, lab->view()), pane));
    if (!call.json) return;
    Settings parameters;
    for (const Scope& scope : pane_scopes(*lab, pane)) parameters = parameters.with(scope.parameters());
    const glm::ivec2 size = pipeline.shown().source.buffer.texture->size();
    platform::print(stdout, json_text({{"output", call.output},
                                       {"technique", pane.technique},
                                       {"width", size.x},
                                       {"height", size.y},
                                       {"parameters", json_of(parameters)}}));
}

}  // namespace doflab::cli
