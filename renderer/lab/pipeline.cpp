#include "lab/pipeline.hpp"

#include "base/hash.hpp"

namespace doflab {

bool is_reference(const Pane& pane) {
    return tidy_technique(pane.technique) == reference_id;
}

Settings pane_settings(const Lab& lab, const Pane& pane) {
    return lab.view().settings.with(pane.settings);
}

std::vector<Scope> pane_scopes(const Lab& lab, const Pane& pane) {
    const Settings settings = pane_settings(lab, pane);
    std::vector<Scope> scopes;
    for (const auto& technique : lab.catalog().chain(pane.technique))
        scopes.emplace_back(technique->manifest, lab.view().shot, settings);
    return scopes;
}

void Pipeline::update(Lab& lab, const Pane& pane, RunRequest request) {
    if (!lab.frame_is_current()) lab.advance();
    request.buffer = without_channel(pane.buffer);
    Hash hash;
    const Lens& lens = lab.view().shot.lens;
    hash.add(lab.frame().serial, lab.catalog().generation(), lens.focus_m, lens.blur_at_infinity(), lens.blades,
             lens.rotation_rad, lens.squeeze);
    hash.add_text(pane.technique);
    for (const Scope& scope : pane_scopes(lab, pane)) {
        for (const auto& [key, value] : scope.parameters()) hash.add_text(value_text(value));
    }
    const bool changed = std::exchange(signature_, hash.value()) != hash.value();
    const bool asks_more = request != request_ || request.rerun;
    pane_ = pane;
    request_ = std::move(request);
    if (changed) {
        frame_ = lab.frame();
        replayed_ = 0;
    }
    if (changed || asks_more || is_reference(pane) || result_.buffers.empty()) run(lab);
}

void Pipeline::run(Lab& lab) {
    result_ = {};  // frees its textures for the passes to write again
    chain_.assign(lab.catalog(), pane_.technique);
    if (is_reference(pane_)) {
        Reference& reference = lab.reference();
        if (reference.samples() == 0) reference.add_sample();
        result_ = plain_result(frame_, reference.color());
    } else {
        if (replayed_ < TemporalFrames::settled_samples) replayed_ = 0;
        result_ = chain_.run(frame_, lab.view().shot, pane_settings(lab, pane_), request_);
    }
}

bool Pipeline::is_rough(Lab& lab) const {
    if (is_reference(pane_)) return !lab.reference().done();
    return result_.has_history && lab.view().shot.temporal && frame_.settled &&
           replayed_ < TemporalFrames::settled_samples;
}

void Pipeline::refine(Lab& lab) {
    if (is_reference(pane_)) {
        lab.reference().add_sample();
        return run(lab);
    }
    const Frame past = lab.replay(replayed_++);
    if (replayed_ < TemporalFrames::settled_samples) {
        chain_.run(past, lab.view().shot, pane_settings(lab, pane_), {.history_only = true});
    } else {
        frame_ = past;
        run(lab);
    }
}

void Pipeline::jitter(Lab& lab) {
    constexpr float running_history_weight = 0.9F;
    if (is_reference(pane_) || !lab.view().shot.temporal || !frame_.settled) return;
    frame_ = lab.replay(jitters_++ % TemporalFrames::settled_samples);
    frame_.history_weight = running_history_weight;
    run(lab);
    signature_ = 0;  // so that the next update returns to the settled frame
}

Task Pipeline::finish(Lab& lab, const Pane& pane) {
    if (!is_reference(pane) || !pane.buffer.empty()) co_yield lab.settle();
    update(lab, pane);
    shown();  // a wrong buffer's name is refused before the long work
    if (is_reference(pane)) co_yield std::string("Real lens");
    while (is_rough(lab)) {
        refine(lab);
        co_yield is_reference(pane) ? lab.reference().fraction_done() : 0.0F;
    }
}

Image8 Pipeline::picture(Lab& lab, bool with_overlay) const {
    Displayed displayed;
    lab.display().update(displayed, shown(), lab.view(), {.depth = with_overlay ? &frame_.depth : nullptr});
    return displayed.texture->read8(3);
}

}  // namespace doflab
