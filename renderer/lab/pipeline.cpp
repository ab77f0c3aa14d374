#include "lab/pipeline.hpp"

#include <utility>

#include "base/hash.hpp"
#include "base/names.hpp"
#include "lab/lens_settings.hpp"

namespace doflab {
namespace {

std::string last_id(const Pane& pane) {
    return split(tidy_technique(pane.technique), '+').back();
}

}  // namespace

std::vector<Scope> pane_scopes(const Lab& lab, const Pane& pane) {
    const View own = pane_view(lab.view(), pane);
    std::vector<Scope> scopes;
    for (const auto& technique : lab.catalog().chain(pane.technique))
        scopes.emplace_back(technique->manifest, own.shot, own.settings);
    return scopes;
}

void Pipeline::set_plan(Lab& lab, const Pane& pane, bool for_timing) {
    Plan plan = plan_of(lab.catalog(), lab.view(), pane);
    if (!accumulation_ || !plan.draws_as(plan_) || !accumulation_->is_of(lab.view())) {
        accumulation_.reset();  // first, so that its textures can be used again
        signature_ = plan.drawing ? 0 : signature_;
        if (plan.drawing) accumulation_ = lab.accumulation(plan, !for_timing);
    }
    if (plan.drawing || plan.on_each_draw.empty()) {
        filtered_.reset();
    } else if (!filtered_) {
        filtered_.emplace();
    }
    if (plan.on_each_draw != plan_.on_each_draw || plan.drawing != plan_.drawing || plan.on_frame != plan_.on_frame)
        result_ = {};  // it points into the techniques
    if (plan.lens != plan_.lens) signature_ = 0;
    shot_ = lab.view().shot;
    shot_.lens = plan.lens;
    plan_ = std::move(plan);
    pane_ = pane;
}

void Pipeline::update(Lab& lab, const Pane& pane, RunRequest request) {
    if (!lab.frame_is_current()) lab.advance();
    set_plan(lab, pane, request.time_passes);
    request.buffer = full_buffer_name(without_channel(pane.buffer), last_id(pane));
    Hash hash;
    hash.add(lab.frame().serial, lab.catalog().generation(), accumulation_ ? accumulation_->drawn() : 0);
    hash.add_text(pane.technique);
    for (const Scope& scope : pane_scopes(lab, pane)) {
        for (const auto& [key, value] : scope.parameters()) hash.add_text(value_text(value));
    }
    const bool changed = std::exchange(signature_, hash.value()) != hash.value();
    const bool asks_more = request != request_ || request.rerun;
    request_ = std::move(request);
    if (changed) {
        frame_ = lab.frame();
        replayed_ = 0;
    }
    if (changed || asks_more || result_.buffers.empty()) run(lab);
}

void Pipeline::run(Lab& lab) {
    result_ = {};  // frees its textures for the passes to write again
    source_ = {};
    if (replayed_ < Antialiaser::settled_samples) replayed_ = 0;
    RunResult parts;
    Frame listed = frame_;
    if (accumulation_) {
        accumulation_->begin_with(frame_);
        const std::vector<PassTime> times =
            request_.time_passes ? accumulation_->time_passes() : std::vector<PassTime>();
        parts = accumulation_->result({request_.buffer, request_.viewed_outputs, request_.probe_uv});
        parts.times = times;
        source_ = frame_.with_color(parts.result);
        for (Buffer Frame::*own : {&Frame::aperture_part, &Frame::warp, &Frame::fringes})
            listed.*own = accumulation_->last_draw().*own;
    } else if (filtered_) {
        parts = filtered_->follow(lab.frames(), plan_, shot_, request_);
        source_ = frame_.with_colors_of(filtered_->frame());
    } else {
        source_ = frame_;
    }
    parts.has_history = false;  // only passes on the frame are given one
    chain_.assign(plan_.on_frame);
    append(parts, chain_.run_part(source_, shot_, lab.view().settings.with(pane_.settings), request_));
    result_ = whole_result(listed, std::move(parts), last_id(pane_));
}

bool Pipeline::lacks_draws(Lab& lab) const {
    return accumulation_ ? !accumulation_->done() : filtered_ && filtered_->lacks_draws(lab.frames());
}

bool Pipeline::is_rough(Lab& lab) const {
    return lacks_draws(lab) || (result_.has_history && lab.view().shot.temporal && frame_.settled &&
                                replayed_ < Antialiaser::settled_samples);
}

void Pipeline::refine(Lab& lab) {
    if (lacks_draws(lab)) {
        filtered_ ? filtered_->add_draw(lab.frames()) : accumulation_->add_draw();
        if (!lacks_draws(lab)) accumulation_ ? update(lab, Pane(pane_), request_) : run(lab);
        return;
    }
    const Frame past = lab.frames().replay(replayed_++);
    if (replayed_ < Antialiaser::settled_samples) {
        chain_.run_part(past.with_colors_of(source_), shot_, lab.view().settings.with(pane_.settings),
                        {.history_only = true});
    } else {
        frame_ = past;
        run(lab);
    }
}

void Pipeline::jitter(Lab& lab) {
    constexpr float running_history_weight = 0.9F;
    if (accumulation_) return update(lab, Pane(pane_), request_);
    if (!lab.view().shot.temporal || !frame_.settled) return;
    if (lacks_draws(lab)) return refine(lab);
    frame_ = lab.frames().replay(jitters_++ % Antialiaser::settled_samples);
    frame_.history_weight = running_history_weight;
    run(lab);
    signature_ = 0;  // so that the next update returns to the settled frame
}

Task Pipeline::finish(Lab& lab, const Pane& pane) {
    co_yield lab.wait_for_light();
    set_plan(lab, pane, false);
    if (accumulation_ && accumulation_->drawn() == 0) accumulation_->add_draw();  // so it needs no stand-in
    const bool needs_frame = !accumulation_ || !plan_.on_frame.empty() || !pane.buffer.empty();
    for (float drawn = 0; needs_frame && !lab.settled(); ++drawn) {
        lab.advance();
        if (filtered_) filtered_->follow(lab.frames(), plan_, shot_, {});
        co_yield drawn / Antialiaser::settled_samples;
    }
    update(lab, pane);
    shown();  // a wrong buffer's name is refused before the long work
    if (accumulation_) co_yield std::string(plan_.drawing->manifest.title);
    while (is_rough(lab)) {
        refine(lab);
        co_yield accumulation_ ? accumulation_->fraction_done() : 0.0F;
    }
    if (accumulation_) update(lab, pane);  // another pane may have made the last draws
}

Image8 Pipeline::picture(Lab& lab, bool with_overlay) const {
    Displayed displayed;
    lab.display().update(displayed, shown(), pane_view(lab.view(), pane_),
                         {.depth = with_overlay ? &frame_.depth : nullptr});
    return displayed.texture->read8(3);
}

}  // namespace doflab
