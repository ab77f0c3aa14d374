#include "output/figure/screenshot.hpp"

#include "output/figure/figure.hpp"
#include "output/saving.hpp"
#include "pipeline/panes.hpp"

namespace doflab {

Task save_screenshot(Lab& lab, Document document, bool one_pane, Path file) {
    check_picture_output(file, one_pane);
    co_yield lab.wait_for_light();
    document.settings = with_view_pinned(document.settings, lab.view());
    if (one_pane) {
        const Pane& pane = document.panes.at(selected_pane(document.settings));
        Pipeline pipeline;
        co_yield pipeline.finish(lab, pane);
        save_buffer(file, lab, pipeline, single_pane_document(document.settings, pane));
        co_return;
    }
    std::vector<Pipeline> pipelines;
    std::vector<Cell> cells;
    co_yield render_cells(lab, document, pipelines, cells);
    save_picture(file, figure(std::move(cells), lab.view().settings), document);
}

}  // namespace doflab
