#include "pipeline/plan.hpp"

#include <algorithm>

#include "raster/antialiaser.hpp"
#include "view/lens_settings.hpp"

namespace doflab {

Plan plan_of(const Catalog& catalog, const View& view, const Pane& pane) {
    const Techniques chain = catalog.chain(pane.technique);
    const View own = pane_view(view, pane);
    std::vector<Scope> scopes;
    for (const auto& technique : chain) scopes.emplace_back(technique->manifest, own.setup, own.settings);
    // Only the first that is no part of the scene can draw it.
    const std::size_t first =
        std::ranges::find_if(chain, [](const auto& one) { return !one->manifest.on_each_draw; }) - chain.begin();
    const bool draws = first < chain.size() && scopes[first].draws() > 0;

    Plan plan{.lens = own.setup.lens};
    for (std::size_t i = 0; i < chain.size(); ++i) {
        const std::optional<Expression>& on_each_draw = chain[i]->manifest.on_each_draw;
        const bool before_the_frame = view.setup.scene.has_geometry && !plan.drawing && plan.on_frame.empty();
        if (draws && i == first) {
            plan.drawing = chain[i];
            plan.draws = scopes[i].draws();
            if (view.setup.temporal && plan.from() == DrawsFrom::parts)
                plan.rounds = (Antialiaser::settled_samples + plan.draws - 1) / plan.draws;
        } else if (before_the_frame && on_each_draw && (draws || scopes[i].evaluate(*on_each_draw) != 0)) {
            plan.on_each_draw.push_back(chain[i]);
        } else {
            plan.on_frame.push_back(chain[i]);
            continue;
        }
        plan.draw_parameters = plan.draw_parameters.with(scopes[i].parameters());
    }
    return plan;
}

}  // namespace doflab
