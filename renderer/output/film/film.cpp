#include "output/film/film.hpp"

#include "output/figure/figure.hpp"
#include "output/film/writer.hpp"
#include "pipeline/reel.hpp"

namespace doflab {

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
