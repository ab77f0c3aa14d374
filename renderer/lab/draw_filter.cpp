#include "lab/draw_filter.hpp"

#include "gl/render_pass.hpp"

namespace doflab {

void DrawFilter::assign(const Techniques& techniques) {
    empty_ = techniques.empty();
    chain_.assign(techniques);
}

RunResult DrawFilter::run(Frame& draw, const Shot& shot, const Settings& settings, const RunRequest& request) {
    if (!empty_ && draw.has_transparent()) return run_on_layers(draw, shot, settings, request);
    RunResult result = chain_.run_part(draw, shot, settings, request);
    draw = draw.with_color(result.result);
    return result;
}

RunResult DrawFilter::run_on_layers(Frame& draw, const Shot& shot, const Settings& settings,
                                    const RunRequest& request) {
    if (!unstack_) unstack_ = gl::Program::fullscreen("scene/unstack.frag");
    if (!restack_) restack_ = gl::Program::fullscreen("scene/restack.frag");
    const gl::TextureDescription description = draw.transparent.texture->description();
    for (gl::SharedTexture& texture : apart_) gl::ensure(texture, description, "layer before filtering");
    for (gl::SharedTexture& texture : stacked_) gl::ensure(texture, description, "layer after filtering");
    unstack_->use();
    draw.opaque.texture->bind(0);
    draw.transparent.texture->bind(1);
    gl::RenderPass({apart_[0].get(), apart_[1].get()}).draw();

    Frame see_through = draw.with_color({apart_[1], next_version()});
    see_through.depth = draw.transparent_depth;
    const Buffer filtered = chain_.run_part(see_through, shot, settings, {}).result;
    RunResult result = chain_.run_part(draw.with_color({apart_[0], next_version()}), shot, settings, request);

    restack_->use();
    result.result.texture->bind(0);
    filtered.texture->bind(1);
    draw.transparent.texture->bind(2);
    gl::RenderPass({stacked_[0].get(), stacked_[1].get(), stacked_[2].get()}).draw();
    draw.color = {stacked_[0], next_version()};
    draw.opaque = {stacked_[1], next_version()};
    draw.transparent = {stacked_[2], next_version()};
    replace_result(result, draw.color);
    return result;
}

}  // namespace doflab
