#include "pipeline/pipeline.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/hash.hpp"
#include "base/names.hpp"
#include "platform/warnings.hpp"
#include "techniques/mistakes.hpp"
#include "techniques/parameter_files.hpp"
#include "view/lens_settings.hpp"

namespace doflab {

std::vector<Scope> pane_scopes(const Lab& lab, const Pane& pane) {
    const View own = lab.view_of(pane);
    std::vector<Scope> scopes;
    for (const auto& technique : lab.catalog().chain(pane.technique))
        scopes.emplace_back(technique->manifest, own.setup, own.settings);
    return scopes;
}

Shot& Pipeline::shot_of(Lab& lab, const Pane& pane) {
    Shot& shot = lab.shot_for(pane);
    *extras_ = extras_of(lab.catalog().chain(pane.technique), pane);
    shot.supply(extras_);
    return shot;
}

void Pipeline::set_plan(const Lab& lab, Shot& shot, const Pane& pane, bool for_timing) {
    const View& view = shot.view();
    Plan plan = plan_of(lab.catalog(), view, pane);
    if (!plan.drawing) {
        if (!source_ || plan_.drawing || plan.on_each_draw != plan_.on_each_draw)
            source_ = std::make_shared<FrameSource>();
        source_->set(plan, view, shot.frames());
    } else if (!source_ || !plan.draws_as(plan_) || !source_->is_of(view)) {
        source_.reset();  // first, so that its textures can be used again
        signature_ = 0;
        lab.need_geometry(plan.drawing->manifest.id);
        source_ = shot.accumulation(plan, !for_timing);
    }
    if (plan.on_each_draw != plan_.on_each_draw || plan.drawing != plan_.drawing || plan.on_frame != plan_.on_frame)
        result_ = {};  // it points into the techniques
    if (plan.lens != plan_.lens) signature_ = 0;
    setup_ = view.setup;
    setup_.lens = plan.lens;
    plan_ = std::move(plan);
    pane_ = pane;
}

void Pipeline::update(Lab& lab, const Pane& pane, RunRequest request) {
    Shot& shot = shot_of(lab, pane);
    if (!shot.is_current()) shot.advance();
    set_plan(lab, shot, pane, request.time_passes);
    request.buffer = full_buffer_name(without_channel(pane.buffer), plan_.stack.back()->manifest.id);
    Hash hash;
    hash.add(shot.frame().serial, lab.catalog().generation(), source_->drawn(),
             picture_.update(pane, setup_.camera.size_px));
    hash.add(setup_.time_s, setup_.frame_s, setup_.shutter_s, setup_.occlusion_radius_m,
             lab.view().settings.get(key::lens::glare), lab.view().settings.get(key::display::exposure))
        .add_text(pane.technique);
    const View own = lab.view_of(pane);
    for (const auto& technique : plan_.stack) {
        const Scope scope(technique->manifest, own.setup, own.settings);
        for (const Parameter& parameter : technique->manifest.parameters) {
            const std::string value = value_text(scope.parameters().at(parameter.declaration.key));
            hash.add_text(value).add(parameter.file != Parameter::File::none ? file_stamp(to_path(value)) : 0);
        }
    }
    const bool changed = std::exchange(signature_, hash.value()) != hash.value();
    const bool asks_more = request != request_ || request.rerun;
    request_ = std::move(request);
    if (changed) {
        frame_ = shot.frame();
        replayed_ = 0;
    }
    if (changed || asks_more || result_.buffers.empty()) run(lab);
}

void Pipeline::run(Lab& lab) {
    result_ = {};  // frees its textures for the passes to write again
    input_ = frame_;
    if (replayed_ < Antialiaser::settled_samples) replayed_ = 0;
    RunResult parts = source_->apply(input_, request_);
    Frame listed = frame_;
    for (Buffer Frame::*own : {&Frame::aperture_part, &Frame::warp, &Frame::fringes, &Frame::escapes})
        listed.*own = source_->last_draw().*own;
    chain_.assign(plan_.on_frame);
    input_.earlier = parts.for_later;
    append(parts, chain_.run_part(input_, setup_, lab.view().settings.with(pane_.settings), request_));
    mark_screen_colors(parts, plan_.stack);
    result_ = whole_result(listed, std::move(parts), plan_.stack.back()->manifest.id);
    picture_.put_in(result_);
}

bool Pipeline::is_rough(Lab& lab) const {
    const Shot& shot = lab.shot_for(pane_);
    return (&shot != &lab.shot() && !shot.settled()) || lacks_draws() ||
           (result_.has_history && setup_.temporal && frame_.settled && replayed_ < Antialiaser::settled_samples);
}

void Pipeline::refine(Lab& lab) {
    Shot& shot = lab.shot_for(pane_);
    if (&shot != &lab.shot() && !shot.settled()) {
        shot.advance();
        if (shot.settled()) update(lab, Pane(pane_), request_);
        return;
    }
    if (lacks_draws()) {
        source_->add_draw();
        if (!lacks_draws()) plan_.drawing ? update(lab, Pane(pane_), request_) : run(lab);
        return;
    }
    const Frame past = shot.frames()->replay(replayed_++);
    if (replayed_ < Antialiaser::settled_samples) {
        chain_.run_part(past.with_colors_of(input_), setup_, lab.view().settings.with(pane_.settings),
                        {.history_only = true});
    } else {
        frame_ = past;
        run(lab);
    }
}

void Pipeline::jitter(Lab& lab) {
    constexpr float running_history_weight = 0.9F;
    if (plan_.drawing) return update(lab, Pane(pane_), request_);
    if (!setup_.temporal || !frame_.settled) return;
    if (lacks_draws()) return refine(lab);
    frame_ = lab.shot_for(pane_).frames()->replay(jitters_++ % Antialiaser::settled_samples);
    frame_.history_weight = running_history_weight;
    run(lab);
    signature_ = 0;  // so that the next update returns to the settled frame
}

Task Pipeline::finish(Lab& lab, const Pane& pane) {
    co_yield lab.wait_for_light();
    Shot& shot = shot_of(lab, pane);
    set_plan(lab, shot, pane, false);
    if (plan_.drawing && source_->drawn() == 0) source_->add_draw();  // so it needs no stand-in
    const bool needs_frame = !plan_.drawing || !plan_.on_frame.empty() || !pane.buffer.empty();
    for (float drawn = 0; needs_frame && !shot.settled(); ++drawn) {
        shot.advance();
        if (Frame followed = shot.frame(); !plan_.drawing) source_->apply(followed, {});
        co_yield drawn / Antialiaser::settled_samples;
    }
    update(lab, pane);
    shown();  // a wrong buffer's name is refused before the long work
    if (plan_.drawing) co_yield std::string(plan_.drawing->manifest.title);
    while (is_rough(lab)) {
        refine(lab);
        co_yield static_cast<float>(source_->drawn()) / static_cast<float>(std::max(source_->wanted(), 1));
    }
    if (plan_.drawing) update(lab, pane);  // another pane may have made the last draws
    for (const std::string& warning : warnings(lab)) platform::warn_once(warning);
}

std::vector<std::string> Pipeline::warnings(const Lab& lab) const {
    const Techniques chain = lab.catalog().chain(pane_.technique);
    std::vector<std::string> found = picture_.warnings(lab.full_size_view().setup.camera.size_px);
    if (std::ranges::all_of(chain, &LoadedTechnique::is_bundled)) return found;
    const std::vector<Scope> scopes = pane_scopes(lab, pane_);
    for (std::size_t i = 0; i < chain.size(); ++i) {
        if (chain[i]->is_bundled) continue;
        std::ranges::move(limit_warnings(chain[i]->manifest, scopes[i]), std::back_inserter(found));
        for (PassProgram& program : chain[i]->programs) std::ranges::copy(program.doubts(), std::back_inserter(found));
    }
    if (std::string warning = non_finite_warning(result_, shown().source); !warning.empty())
        found.push_back(std::move(warning));
    return found;
}

Image8 Pipeline::picture(Lab& lab, bool with_overlay) const {
    Displayed displayed;
    lab.display().update(displayed, shown(), pane_view(lab.view(), pane_),
                         {.depth = with_overlay ? &frame_.depth : nullptr});
    return displayed.texture->read8(3);
}

}  // namespace doflab
