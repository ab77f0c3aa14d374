#include "pipeline/frame_source.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "optics/lens_pictures.hpp"

namespace doflab {
namespace {

constexpr int part_side = 64;  // texels across the aperture

CameraSetup looking_from(CameraSetup setup, const LensDraw& draw) {
    setup.draw = draw;
    setup.sample = {.jitter_px = draw.jitter_px,
                    .aperture_m = draw.aperture * static_cast<float>(setup.lens.aperture_radius_m()),
                    .focus_m = static_cast<float>(setup.lens.focus_m),
                    .tilt = setup.lens.tilt};
    if (draw.radius > 0) setup.lens.fstop /= draw.radius;
    return setup;
}

CameraSetup jittered_as(CameraSetup setup, const Frame& draw) {
    setup.sample.jitter_px = draw.jitter_px;
    return setup;
}

Buffer buffer_of(const Image& image, gl::Format format) {
    return {gl::make_texture(image, format), next_version()};
}

}  // namespace

void FrameSource::set(const Plan& plan, const View& view, TemporalFrames* frames) {
    plan_is_new_ = plan_is_new_ || !plan.draws_as(plan_);
    plan_ = plan;
    setup_ = view.setup;
    setup_.lens = plan.lens;
    look_ = view.look;
    frames_ = frames;
    on_each_draw_.assign(plan.on_each_draw);
    Techniques for_any_layer = plan.on_each_draw;
    // Only solid surfaces have normals and an ambient share.
    std::erase_if(for_any_layer,
                  [](const auto& one) { return one->manifest.reads("normal") || one->manifest.reads("ambient"); });
    on_see_through_.assign(for_any_layer);
    settings_ = view.settings.with(plan.draw_parameters);
    if (!plan.drawing) return;
    setup_.temporal = false;
    drawing_.assign({plan.drawing});
    draws_.clear();
    glass_.reset();
    drawn_ = 0;
    drawn_weight_ = 0;
    last_draw_ = {};
    halfway_ = stand_in_ = {};
}

bool FrameSource::lacks_draws() const {
    if (plan_.drawing) return drawn_ < wanted();
    // The view makes its own draws, so only those that were missed are made here, once it has settled.
    return !plan_.on_each_draw.empty() && setup_.temporal && frames_->settled() &&
           antialiaser_.samples() < Antialiaser::settled_samples;
}

void FrameSource::add_draw() {
    if (!plan_.drawing) {
        const int sample = antialiaser_.samples();
        Frame draw = frames_->redraw(sample);
        filter(draw, jittered_as(setup_, draw), {});
        return antialiaser_.add(draw, setup_.camera, sample);
    }
    if (draws_.empty()) {
        draws_ = lens_draws(setup_.lens, plan_.from(), plan_.draws, plan_.rounds);
        for (LensDraw& draw : draws_) draw.jitter_px *= plan_.jitters ? 1 : 0;
    }
    if (plan_.from() == DrawsFrom::glass && !glass_) glass_.emplace(setup_, draws_);
    const LensDraw& draw = draws_[drawn_ % wanted()];
    draw_through_aperture(draw);
    run_on_last_draw(last_setup_, {.mean_share = static_cast<float>(draw.weight / (drawn_weight_ + draw.weight))});
    ++drawn_;  // only now, so that a draw whose passes failed is never counted
    drawn_weight_ += draw.weight;
    if (drawn_ == (wanted() + 1) / 2 && lacks_draws() && plan_.draws_pinholes())
        blend(finish_as_it_is({}).result, halfway_, 1);
    if (!lacks_draws()) stand_in_ = mixed_ = {};
}

RunResult FrameSource::apply(Frame& frame, const RunRequest& request) {
    if (!plan_.drawing && plan_.on_each_draw.empty()) return {};
    RunResult result = plan_.drawing ? mean_of_own_draws(frame, request) : follow_view(request);
    frame = plan_.drawing ? frame.with_color(result.result)
                          : frame.with_colors_of(setup_.temporal ? antialiaser_.frame() : last_draw_);
    replace_result(result, frame.color);
    result.has_history = false;  // only passes on the frame are given one
    return result;
}

RunResult FrameSource::follow_view(const RunRequest& request) {
    const TemporalFrames::Draw& latest = frames_->latest();
    const bool is_new = std::exchange(followed_serial_, latest.frame.serial) != latest.frame.serial;
    // Parameters may follow the camera, so a change that comes with a new draw keeps the history.
    if (std::exchange(history_, latest.history) != latest.history || (plan_is_new_ && !is_new)) antialiaser_.restart();
    if (std::exchange(plan_is_new_, false)) antialiaser_.restart_mean();
    last_draw_ = latest.frame;
    RunResult result = filter(last_draw_, jittered_as(setup_, last_draw_), request);
    if (setup_.temporal && (is_new || antialiaser_.samples() == 0))
        antialiaser_.add(last_draw_, setup_.camera, latest.still_sample);
    return result;
}

RunResult FrameSource::mean_of_own_draws(const Frame& frame, const RunRequest& request) {
    if (drawn_ == 0 && plan_.draws_pinholes()) add_draw();
    if (drawn_ == 0 && !stand_in_.texture) {
        // A few parts of the aperture would show as ghosts, so the view's frame stands in for those still to come.
        last_draw_ = frame;
        last_setup_ = setup_;
        stand_in_ = run_on_last_draw(last_setup_, {}).result;
    }
    const std::vector<PassTime> times = request.time_passes ? time_passes() : std::vector<PassTime>();
    RunRequest own{request.buffer, request.viewed_outputs, request.probe_uv, request.inspected_file};
    if (drawn_ > 0) own.mean_share = 0;
    RunResult result = run_on_last_draw(last_setup_, own);
    result.times = times;
    if (drawn_ > 0 && stand_in_.texture) {
        blend(stand_in_, mixed_, 1);
        blend(result.result, mixed_, static_cast<float>(drawn_weight_));
        replace_result(result, mixed_);
    }
    return result;
}

void FrameSource::draw_through_aperture(const LensDraw& draw) {
    const GlassViews::View through = glass_ ? glass_->view(draw) : GlassViews::View{looking_from(setup_, draw)};
    last_setup_ = through.setup;
    if (plan_.shutter) last_setup_.camera = plan_.shutter->in_shutter(last_setup_.camera, draw.moment);
    last_draw_ = frames_->renderer().draw(
        last_setup_.camera, last_setup_.sample, targets_,
        {.extras = plan_.extras, .last = setup_.movement.to_last_frame.applied_to(last_setup_.camera)});
    if (plan_.ray_m > 0)
        last_draw_.escapes = frames_->renderer().occlusion_rays().cast(last_draw_, last_setup_, look_, plan_.ray_m);
    if (glass_) {
        last_draw_.warp = buffer_of(through.warp, gl::Format::rgba32f);
        last_draw_.fringes = buffer_of(through.fringes, gl::Format::rgba16f);
    } else if (plan_.from() == DrawsFrom::parts) {
        Image part(part_side, part_side, 1);
        part.values = part_shares(plan_.lens, draws_, draw.index, part_side);
        last_draw_.aperture_part = buffer_of(part, gl::Format::r16f);
        if (plan_.lens.cat_eye > 0)
            last_draw_.barrel =
                buffer_of(barrel_picture(plan_.lens, last_setup_.camera, part, draw.weight), gl::Format::rg32f);
    }
}

RunResult FrameSource::filter(Frame& draw, const CameraSetup& setup, const RunRequest& request) {
    if (plan_.on_each_draw.empty() || !draw.has_transparent()) {
        RunResult result = on_each_draw_.run_part(draw, setup, settings_, request);
        draw = draw.with_color(result.result);
        return result;
    }
    const LayerStack::Layers apart = layers_.unstack(draw);
    const Buffer see_through = on_see_through_.run_part(apart.see_through, setup, settings_, {}).result;
    RunResult result = on_each_draw_.run_part(apart.solid, setup, settings_, request);
    draw = layers_.restack(draw, result.result, see_through);
    replace_result(result, draw.color);
    return result;
}

RunResult FrameSource::run_on_last_draw(const CameraSetup& setup, const RunRequest& request) {
    Frame draw = last_draw_;
    RunRequest of_this_draw = request;
    of_this_draw.mean_share.reset();  // only the technique whose draws they are takes their mean
    RunResult result = filter(draw, setup, of_this_draw);
    draw.earlier = result.for_later;
    append(result, drawing_.run_part(draw, setup, settings_, request));
    return result;
}

/// As if no more draws had been wanted.
RunResult FrameSource::finish_as_it_is(RunRequest request) {
    CameraSetup setup = last_setup_;
    setup.draw.count = request.time_passes ? wanted() : drawn_;
    setup.draw.index = setup.draw.count - 1;
    request.mean_share = 0;
    return run_on_last_draw(setup, request);
}

/// The time of one more draw with its passes, and of those that run once. It spoils the mean.
std::vector<PassTime> FrameSource::time_passes() {
    drawn_ %= std::max(wanted() / 2 - 1, 1);  // short of the work that is done halfway
    std::vector<PassTime> times{{"One lens sample", gl::time_ms([&] { add_draw(); }), plan_.draws}};
    const std::vector<Pass>& passes = plan_.drawing->manifest.passes;
    const auto once = std::find_if(passes.rbegin(), passes.rend(), std::mem_fn(&Pass::averages)).base();
    if (once == passes.end()) return times;
    for (const PassTime& time : finish_as_it_is({.rerun = true, .time_passes = true}).times) {
        if (std::ranges::count(once, passes.end(), time.name, &Pass::name) > 0) times.push_back(time);
    }
    return times;
}

void FrameSource::blend(const Buffer& picture, Buffer& mean, float share) {
    gl::ensure(mean.texture, {picture.texture->size(), gl::Format::rgba16f}, "unfinished mean");
    blender_.blend(*picture.texture, *mean.texture, gl::Blend::mean, share);
    mean.version = next_version();
}

}  // namespace doflab
