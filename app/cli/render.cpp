#include "cli/setup.hpp"
#include "image/read.hpp"
#include "output/figure/screenshot.hpp"
#include "output/json.hpp"
#include "output/saving.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "scoring/fit.hpp"
#include "view/lens_settings.hpp"

namespace doflab::cli {
namespace {

struct RenderCall : ViewCall {
    std::string output;
    std::string buffer;
    bool fit = false;
    bool layout = false;

    Options options() {
        return input_options() + label_options() +
               Options{technique_option(),
                       {"-o,--output", &output, "FILE", ".png or .jpg as displayed; .exr or .pfm linear", true},
                       {"--buffer", &buffer, "NAME", "That buffer in place of the result: coc, half.a, blur:2"},
                       fit_option(fit),
                       {"--layout", &layout, "", "All the panes, labelled as the editor exports them"}};
    }
};

void render_layout(const RenderCall& call) {
    const Path output = to_path(call.output);
    check_picture_output(output, false);
    if (!call.buffer.empty()) fail<UsageError>("--layout shows each pane's own buffer, so it takes no --buffer");
    const Catalog catalog = load_catalog(call);
    Document document = completed(laid_out_document(call, catalog), catalog);
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    Json ids = Json::array();
    for (const std::size_t index : visible_panes(document.settings)) {
        warn_of_lens(catalog, lab->view(), {document.panes[index]});
        if (call.fit) run(fit_to_reference(*lab, document.panes[index]));
        ids.push_back(document.panes[index].technique);
    }
    run(save_screenshot(*lab, document, false, output));
    if (!call.json) return;
    const Image saved = read_color(output);
    platform::print(
        stdout,
        json_text({{"output", call.output}, {"techniques", ids}, {"width", saved.width}, {"height", saved.height}}));
}

/// Whether the editor would show more of these settings than their first pane, whole.
bool has_layout(const Document& document) {
    const std::string layout =
        document.settings.get_or(key::view::layout, document.panes.size() > 1 ? "wipe" : "single");
    return layout != "single" || selected_pane(document.settings) != 0 ||
           document.settings.get_or(key::view::zoom, 1.0) != 1;
}

void run_render(const RenderCall& call) {
    if (call.layout) return render_layout(call);
    const Path output = to_path(call.output);
    check_picture_output(output, true);
    const Catalog catalog = load_catalog(call);
    const Document document = document_of(call, catalog);
    Pane pane = single_pane(call, document, catalog, call.buffer);
    if (call.technique.empty() && has_layout(document))
        warn("the layout was left out, and only pane A is drawn. --layout gives what the editor shows");
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    warn_of_lens(catalog, lab->view(), {pane});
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

}  // namespace

Command render_command() {
    return command_of("render", "One image", run_render);
}

}  // namespace doflab::cli
