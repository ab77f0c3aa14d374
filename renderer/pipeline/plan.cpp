#include "pipeline/plan.hpp"

#include <algorithm>

#include "raster/antialiaser.hpp"
#include "techniques/chain.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

/// The place in the stack of the technique whose draws make the frame; past its end if there is none.
std::size_t drawing_stage(const Techniques& stack, const std::vector<Scope>& scopes) {
    for (std::size_t i = stack.size(); i-- > 0;) {
        if (stack[i]->manifest.must_draw() && scopes[i].draws() > 0) return i;
    }
    // One that can do without its draws has them only if it is the first that is no part of the scene.
    const std::size_t first =
        std::ranges::find_if(stack, [](const auto& one) { return !one->manifest.on_each_draw; }) - stack.begin();
    return first < stack.size() && scopes[first].draws() > 0 ? first : stack.size();
}

/// What a technique asks of the draws that it runs on.
void add_needs(const Technique& technique, const CameraSetup& setup, Plan& plan) {
    if (technique.reads("escapes")) {
        plan.ray_m = setup.occlusion_radius_m;
        plan.extras.normal = true;
    }
    if (!technique.draws) return;
    if (technique.draws->from == DrawsFrom::shutter) plan.shutter = setup.movement;
    plan.jitters = plan.jitters || setup.temporal || technique.draws->from != DrawsFrom::view;
}

}  // namespace

FrameExtras extras_of(const Techniques& stack, const Pane& pane) {
    const std::string viewed = without_channel(pane.buffer);
    const auto is_wanted = [&](const char* name) {
        return viewed == name || std::ranges::any_of(stack, [&](const auto& one) { return one->manifest.reads(name); });
    };
    return {.normal = is_wanted("normal"), .ambient = is_wanted("ambient"), .motion = is_wanted("motion")};
}

Plan plan_of(const Catalog& catalog, const View& view, const Pane& pane) {
    const Techniques stack = catalog.chain_to_run(pane.technique);
    const View own = pane_view(view, pane);
    std::vector<Scope> scopes;
    for (const auto& technique : stack) scopes.emplace_back(technique->manifest, own.setup, own.settings);
    const std::size_t drawing = drawing_stage(stack, scopes);
    const bool draws = drawing < stack.size();

    Plan plan{.stack = stack, .lens = own.setup.lens, .extras = extras_of(stack, pane)};
    for (std::size_t i = 0; i < stack.size(); ++i) {
        const Technique& technique = stack[i]->manifest;
        const bool before_the_frame = view.setup.scene.has_geometry && !plan.drawing && plan.on_frame.empty();
        if (draws && i <= drawing) add_needs(technique, own.setup, plan);
        if (i == drawing) {
            plan.drawing = stack[i];
            plan.draws = scopes[i].draws();
            if (view.setup.temporal && plan.from() == DrawsFrom::parts)
                plan.rounds = (Antialiaser::settled_samples + plan.draws - 1) / plan.draws;
        } else if (draws ? i < drawing
                         : before_the_frame && technique.on_each_draw &&
                               scopes[i].evaluate(*technique.on_each_draw) != 0) {
            plan.on_each_draw.push_back(stack[i]);
        } else {
            plan.on_frame.push_back(stack[i]);
            continue;
        }
        plan.draw_parameters = plan.draw_parameters.with(scopes[i].parameters());
        for (const PassProgram& program : stack[i]->programs) {
            if (program.source().mentions("frame_exposure"))
                plan.draw_parameters.set(key::display::exposure, own.settings.get(key::display::exposure));
            if (program.source().mentions("frame_time") || program.source().mentions("frame_number"))
                plan.draw_parameters.set(key::scene::time, own.setup.time_s);
        }
    }
    return plan;
}

}  // namespace doflab
