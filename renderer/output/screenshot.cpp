#include "output/screenshot.hpp"

#include "output/figure.hpp"
#include "output/film/writer.hpp"
#include "output/saving.hpp"
#include "pipeline/panes.hpp"
#include "pipeline/reel.hpp"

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

Task save_film(const Catalog& catalog, std::shared_ptr<const Input> input, Document document, Path path,
               std::shared_ptr<LightJobs> light_jobs, bool overwrite) {
    Reel reel(catalog, std::move(input), document.settings, document.panes, std::move(light_jobs));
    const std::unique_ptr<FilmWriter> film =
        open_film(path, reel.lab().view().settings.get(key::move::fps), reel.frames(), overwrite);
    for (int frame = 0; frame < reel.frames(); ++frame) {
        co_yield fmt::format("Frame {} of {}", frame + 1, reel.frames());
        co_yield static_cast<float>(frame) / static_cast<float>(reel.frames());
        co_yield reel.shoot(frame);
        std::vector<Cell> cells;
        for (const Pane& pane : document.panes)
            cells.push_back(cell_of(reel.lab(), reel.pipeline(cells.size()), pane, document));
        const Settings& settings = reel.lab().view().settings;
        if (settings.get(key::view::layout) == "error" && cells.size() == 2) add_error_cells(cells, settings);
        film->add(figure(std::move(cells), settings));
    }
    film->finish();
}

}  // namespace doflab
