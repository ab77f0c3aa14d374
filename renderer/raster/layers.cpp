#include "raster/layers.hpp"

namespace doflab {

LayerStack::Layers LayerStack::unstack(const Frame& frame) {
    for (gl::SharedTexture& texture : apart_)
        gl::ensure(texture, frame.transparent.texture->description(), "layer before filtering");
    unstack_.use();
    frame.opaque.texture->bind(0);
    frame.transparent.texture->bind(1);
    gl::RenderPass({apart_[0].get(), apart_[1].get()}).draw();
    Layers layers{frame.with_color({apart_[0], next_version()}), frame.with_color({apart_[1], next_version()})};
    layers.see_through.depth = frame.transparent_depth;
    if (frame.ambient.texture) {  // a part of what shows of the solid surfaces, so it is uncovered in the same way
        gl::ensure(ambient_, frame.transparent.texture->description(), "ambient light before filtering");
        frame.ambient.texture->bind(0);
        gl::RenderPass({ambient_.get()}).draw();
        layers.solid.ambient = {ambient_, next_version()};
    }
    return layers;
}

Frame LayerStack::restack(Frame frame, const Buffer& solid, const Buffer& see_through) {
    for (gl::SharedTexture& texture : stacked_)
        gl::ensure(texture, frame.transparent.texture->description(), "layer after filtering");
    restack_.use();
    solid.texture->bind(0);
    see_through.texture->bind(1);
    frame.transparent.texture->bind(2);
    gl::RenderPass({stacked_[0].get(), stacked_[1].get(), stacked_[2].get()}).draw();
    frame.color = {stacked_[0], next_version()};
    frame.opaque = {stacked_[1], next_version()};
    frame.transparent = {stacked_[2], next_version()};
    return frame;
}

}  // namespace doflab
