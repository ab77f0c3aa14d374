#include "lab/accumulation.hpp"

#include <algorithm>
#include <functional>

#include "gl/context.hpp"
#include "gl/render_pass.hpp"
#include "optics/lens_pictures.hpp"

namespace doflab {
namespace {

constexpr int part_side = 64;  // texels across the aperture

}  // namespace

void Accumulation::start(const Plan& plan, const View& view) {
    plan_ = plan;
    view_ = view;
    view_.settings = view.settings.with(plan.draw_parameters);
    view_.shot.lens = plan.lens;
    view_.shot.temporal = false;
    filter_.assign(plan.on_each_draw);
    chain_.assign({plan.drawing});
    draws_.clear();
    glass_.reset();
    drawn_ = 0;
    drawn_weight_ = 0;
    last_draw_ = {};
    halfway_ = stand_in_ = {};
}

bool Accumulation::is_of(const View& view) const {
    return view.shot.camera == view_.shot.camera && view.look == view_.look;
}

Shot Accumulation::shot_of(const LensDraw& draw) const {
    Shot shot = view_.shot;
    shot.draw = draw;
    shot.sample = {.jitter_px = draw.jitter_px,
                   .aperture_m = draw.aperture * static_cast<float>(shot.lens.aperture_radius_m()),
                   .focus_m = static_cast<float>(shot.lens.focus_m),
                   .tilt = shot.lens.tilt};
    if (draw.radius > 0) shot.lens.fstop /= draw.radius;
    return shot;
}

void Accumulation::draw_scene(const LensDraw& draw) {
    const auto buffer_of = [](const Image& image, GLenum format) {
        return Buffer{gl::make_texture(image, format), next_version()};
    };
    const GlassViews::View through = glass_ ? glass_->view(draw) : GlassViews::View{shot_of(draw)};
    last_shot_ = through.shot;
    last_draw_ = renderer_.draw(last_shot_.camera, last_shot_.sample, targets_);
    if (glass_) {
        last_draw_.warp = buffer_of(through.warp, GL_RGBA32F);
        last_draw_.fringes = buffer_of(through.fringes, GL_RGBA16F);
    } else if (plan_.from() == DrawsFrom::parts) {
        Image part(part_side, part_side, 1);
        part.values = part_shares(plan_.lens, draws_, draw.index, part_side);
        last_draw_.aperture_part = buffer_of(part, GL_R16F);
        if (plan_.lens.cat_eye > 0)
            last_draw_.barrel = buffer_of(barrel_picture(plan_.lens, last_shot_.camera, part, draw.weight), GL_RG32F);
    }
}

void Accumulation::add_draw() {
    if (draws_.empty()) draws_ = lens_draws(view_.shot.lens, plan_.from(), plan_.draws, plan_.rounds);
    if (plan_.from() == DrawsFrom::glass && !glass_) glass_.emplace(view_.shot, draws_);
    const LensDraw& draw = draws_[drawn_++ % wanted()];
    draw_scene(draw);
    drawn_weight_ += draw.weight;
    run(last_draw_, last_shot_, {.mean_share = static_cast<float>(draw.weight / drawn_weight_)});
    if (drawn_ == (wanted() + 1) / 2 && !done() && plan_.draws_pinholes())
        copy(finish_as_it_is({}).result, halfway_, 1);
    if (done()) stand_in_ = mixed_ = {};
}

void Accumulation::begin_with(Frame frame) {
    if (last_draw_.color.texture) return;
    if (plan_.draws_pinholes()) return add_draw();
    last_draw_ = std::move(frame);
    last_shot_ = view_.shot;
    stand_in_ = run(last_draw_, last_shot_, {}).result;
}

RunResult Accumulation::run(Frame draw, const Shot& shot, const RunRequest& request) {
    RunResult result = filter_.run(draw, shot, view_.settings, request);
    append(result, chain_.run_part(draw, shot, view_.settings, request));
    return result;
}

RunResult Accumulation::result(RunRequest request) {
    if (drawn_ > 0) request.mean_share = 0;
    RunResult result = run(last_draw_, last_shot_, request);
    if (drawn_ > 0 && stand_in_.texture) {
        copy(stand_in_, mixed_, 1);
        copy(result.result, mixed_, static_cast<float>(drawn_weight_));
        replace_result(result, mixed_);
    }
    return result;
}

/// As if no more draws had been wanted.
RunResult Accumulation::finish_as_it_is(RunRequest request) {
    Shot shot = last_shot_;
    shot.draw.count = request.time_passes ? wanted() : drawn_;
    shot.draw.index = shot.draw.count - 1;
    request.mean_share = 0;
    return run(last_draw_, shot, request);
}

void Accumulation::copy(const Buffer& from, Buffer& into, float share) {
    if (!copy_) copy_ = gl::Program::fullscreen("scene/copy.frag");
    gl::ensure(into.texture, {from.texture->size(), GL_RGBA16F}, "unfinished mean");
    const gl::RenderPass pass({into.texture.get()});
    gl::RenderPass::blend_into_mean(0, share);
    copy_->use();
    from.texture->bind(0);
    pass.draw();
    into.version = next_version();
}

std::vector<PassTime> Accumulation::time_passes() {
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

}  // namespace doflab
