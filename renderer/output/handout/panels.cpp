#include "output/handout/panels.hpp"

#include <cmath>

#include "output/handout/stops.hpp"
#include "pipeline/lens_notes.hpp"
#include "pipeline/panes.hpp"
#include "scoring/point_spread.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

Json lens_json(const CameraSetup& setup, double subject_m) {
    const Lens& lens = setup.lens;
    return {{"kind", "lens"},
            {"fstop", lens.fstop},
            {"focus", lens.focus_m},
            {"subject", subject_m},
            {"near", lens.near_limit_m()},
            {"far", std::min(lens.far_limit_m(), infinite_distance)},
            {"coc_px", std::abs(setup.coc_px(subject_m))}};
}

Json plot_json(const Lab& lab, const CameraSetup& setup, const std::vector<Pane>& panes) {
    const std::vector<double> depths = plot_depths(setup.lens.focus_m);
    const double top_px = 1.6 * setup.blur_at_infinity_px();
    Json curves = Json::array({{{"title", "Real lens"}}});
    for (const double z : depths) curves.back()["radii"].push_back(std::abs(setup.coc_px(z)));
    for (const Pane& pane : panes) {
        curves.push_back({{"title", lab.catalog().title(pane.technique)}});
        for (const Spread& spread :
             measure_spreads(lab.catalog(), lab.shot().view(), pane, depths, spread_side(top_px)))
            curves.back()["radii"].push_back(std::round(100 * spread.radius_px) / 100);
    }
    return {{"kind", "plot"}, {"depths", depths}, {"top", top_px}, {"curves", curves}};
}

Json spreads_json(const Lab& lab, const CameraSetup& setup, const std::vector<Pane>& panes,
                  const std::function<std::size_t(Image8)>& keep) {
    const double z = subject_depth_m(lab.view());
    const glm::vec2 uv(0.5 + 0.5 * lab.view().settings.get(key::view::off_centre));
    const int side = 3 * spread_side(setup, z, uv) / 4 * 2;
    const Spread lens = lens_spread(setup, z, side, uv);
    Json spreads = Json::array();
    const auto add = [&](const std::string& title, const Spread& spread) {
        spreads.push_back(
            {{"title", fmt::format("{}: {:.1f} px, {:.0f} % of light", title, spread.radius_px, 100 * spread.energy)},
             {"picture", keep(spread_picture(spread, lens))}});
    };
    for (const Pane& pane : panes)
        add(lab.catalog().title(pane.technique),
            measure_spreads(lab.catalog(), lab.shot().view(), pane, {z}, side, uv)[0]);
    add("Real lens", lens);
    return {{"kind", "point_spread"}, {"spreads", spreads}};
}

}  // namespace

Json panel_json(const Lab& lab, const Document& document, const std::function<std::size_t(Image8)>& keep) {
    const Settings& settings = lab.view().settings;
    const Pane& selected = document.panes.at(selected_pane(settings));
    const CameraSetup setup = pane_view(lab.view(), selected).setup;
    const std::vector<Pane> panes = shown_panes(lab.catalog(), document, settings);
    const std::string& panel = settings.get(key::view::panel);
    if (panel == "plot") return plot_json(lab, setup, panes);
    const bool glass = draws_through_glass(lab.catalog(), selected);
    if (panel == "lens" && !glass) return lens_json(setup, subject_depth_m(lab.view()));
    return panel == "point_spread" || panel == "lens" ? spreads_json(lab, setup, panes, keep) : Json();
}

}  // namespace doflab
