#include "scoring/fit.hpp"

#include <algorithm>
#include <cmath>

#include "pipeline/pipeline.hpp"
#include "scoring/comparison.hpp"

namespace doflab {
namespace {

constexpr int trials_per_parameter = 24;
constexpr double finest_step = 0.01;

/// A step of 1 multiplies a logarithmic parameter by e, and moves any other by half its size or an eighth of its
/// slider.
double stepped(const Declaration& declaration, double value, double step) {
    const Interval& range = declaration.range;
    const bool scales = declaration.logarithmic && value > 0;
    double moved =
        scales ? value * std::exp(step) : value + step * std::max(0.5 * std::abs(value), (range.high - range.low) / 8);
    if (declaration.type == ValueType::integer) moved = step > 0 ? std::ceil(moved) : std::floor(moved);
    // A slider's end stands for a technique's own cap, unless following the lens has passed it already.
    if (!scales && value >= range.low && value <= range.high) moved = std::clamp(moved, range.low, range.high);
    return std::clamp(moved, declaration.limits.low, declaration.limits.high);
}

/// A compass search: each parameter is tried up and down, with a step that grows on success and shrinks on failure.
/// It needs no gradient, so it suits any shader. Each improvement is added to `path`.
Task search(Lab& lab, const Image8& reference, std::vector<Pane>& path) {
    co_yield "Fitting " + lab.catalog().title(path.back().technique);
    const std::vector<Declaration> parameters = fittable_parameters(lab.catalog(), path.back());
    Pipeline pipeline;
    const auto measure = [&](const Pane& trial) {
        pipeline.update(lab, trial);
        while (pipeline.lacks_draws()) pipeline.refine(lab);
        return region_psnr(lab, pipeline.picture(lab, false), reference);
    };
    // Values that were set far off may lie in a dip of their own, so the linked ones get a chance as the start.
    Pane best = path.back();
    Pane linked = best;
    for (const Declaration& declaration : parameters) linked.settings.erase(declaration.key);
    if (linked != best && measure(linked) > measure(best)) best = path.emplace_back(linked);
    for (const Scope& scope : pane_scopes(lab, best)) {
        for (const Declaration& declaration : parameters) {
            if (scope.parameters().contains(declaration.key))
                best.settings[declaration.key] = scope.parameters().at(declaration.key);
        }
    }
    double best_psnr = measure(best);
    std::vector<double> steps(parameters.size(), 0.3);
    const std::size_t turns = trials_per_parameter * parameters.size() / 2;
    for (std::size_t turn = 0; turn < turns; ++turn) {
        const Declaration& declaration = parameters[turn % parameters.size()];
        double& step = steps[turn % parameters.size()];
        bool improved = false;
        for (int side = 0; side < 2 && !improved && std::abs(step) >= finest_step; ++side) {
            co_yield static_cast<float>(turn) / static_cast<float>(turns);
            Pane trial = best;
            trial.settings[declaration.key] = stepped(declaration, best.settings.number(declaration.key), step);
            const double trial_psnr = trial == best ? best_psnr : measure(trial);
            improved = trial_psnr > best_psnr;
            if (improved) {
                best = path.emplace_back(trial);
                best_psnr = trial_psnr;
            } else {
                step = -step;
            }
        }
        step *= improved ? 1.4 : 0.4;
    }
}

}  // namespace

std::vector<Declaration> fittable_parameters(const Catalog& catalog, const Pane& pane) {
    std::vector<Declaration> found;
    for (const auto& technique : catalog.chain(pane.technique)) {
        for (const Parameter& parameter : technique->manifest.parameters) {
            if (parameter.fit) found.push_back(parameter.declaration);
        }
    }
    return found;
}

Task fit_to_reference(Lab& lab, Pane& pane) {
    if (fittable_parameters(lab.catalog(), pane).empty() || !has_reference_for(lab, pane)) co_return;
    ReferencePicture real;
    real.pane = scored_against(lab.catalog(), lab.view().settings, pane);
    co_yield render_reference(lab, real);
    const Image8& reference = real.picture;
    ScoredPane start;
    start.pane = pane;
    start.pane.buffer.clear();
    co_yield score_pane(lab, reference, start);

    std::vector<Pane> path(1, start.pane);
    co_yield search(lab, reference, path);

    // The search goes by PSNR alone, which is quick, and skips the temporal history. So its results are scored in
    // full, from the last backwards in growing strides, until one is no worse than the start by either measure.
    co_yield std::string("Checking the fit");
    for (std::size_t back = 1; back < path.size(); back = std::max(back + 1, back * 3 / 2)) {
        ScoredPane end;
        end.pane = path[path.size() - back];
        co_yield score_pane(lab, reference, end);
        if (end.scores.psnr >= start.scores.psnr && end.scores.flip <= start.scores.flip) {
            pane.settings = end.pane.settings;
            co_return;
        }
    }
}

}  // namespace doflab
