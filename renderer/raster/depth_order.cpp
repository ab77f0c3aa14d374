#include "raster/depth_order.hpp"

#include <algorithm>

namespace doflab {
namespace {

constexpr std::size_t last_layer_unit = 10;
constexpr std::size_t solid_depth_unit = 11;
constexpr gl::DepthTest as_near = gl::DepthTest::greater_or_equal;  // depth is reversed

}  // namespace

/// The most that cover any one pixel.
int DepthOrder::count_layers(const Solid& solid, const DrawShapes& draw_shapes) {
    constexpr int side = 32;
    gl::ensure(counts_, {solid.z_buffer.size(), gl::Format::r16f}, "see-through layers at each pixel");
    gl::ensure(most_counts_, {(solid.z_buffer.size() + side - 1) / side, gl::Format::r16f}, "most see-through layers");
    {
        const gl::RenderPass pass({counts_.get()}, &solid.z_buffer);
        pass.clear_color(0, glm::vec4(0));
        pass.set({.blend = gl::Blend::add, .depth = as_near, .writes_depth = false});
        draw_shapes("COUNTING");
    }
    most_.use().set("side", side);
    counts_->bind(0);
    gl::RenderPass({most_counts_.get()}).draw();
    return static_cast<int>(std::ranges::max(most_counts_->read(1).values));
}

/// Finds, at each pixel, the nearest surface behind the last layer's.
void DepthOrder::peel(int layer, const Solid& solid, const DrawShapes& draw_shapes) {
    gl::ensure(layers_.at(layer), solid.z_buffer.description(), "a see-through layer's z buffer");
    const gl::RenderPass pass({peeled_[1].get()}, layers_[layer].get());
    pass.clear_color(0, glm::vec4(0));
    pass.clear_depth(0);
    pass.set({.depth = as_near});
    solid.depth_m.bind(solid_depth_unit);
    peeled_[0]->bind(last_layer_unit);
    draw_shapes("PEELING");
    std::swap(peeled_[0], peeled_[1]);
}

void DepthOrder::draw(const std::vector<const gl::Texture*>& targets, const Solid& solid, const DrawShapes& draw_shapes,
                      const DrawLayer& draw_layer) {
    // The farthest layer needs no peeling: it is what is left.
    const int peeled = std::clamp(count_layers(solid, draw_shapes) - 1, 0, most_layers);
    if (peeled == 0) return draw_layer(gl::RenderPass(targets, &solid.z_buffer), as_near, "");

    for (gl::SharedTexture& texture : peeled_)
        gl::ensure(texture, {.size = solid.z_buffer.size(), .format = gl::Format::r32f, .keeps_precision = true},
                   "peeled depths");
    gl::RenderPass({peeled_[0].get()}).clear_color(0, glm::vec4(2));  // nearer than anything
    layers_.resize(std::max<std::size_t>(layers_.size(), peeled));
    for (int layer = 0; layer < peeled; ++layer) peel(layer, solid, draw_shapes);

    peeled_[0]->bind(last_layer_unit);
    draw_layer(gl::RenderPass(targets, &solid.z_buffer), as_near, "BEHIND_LAYERS");
    for (int layer = peeled - 1; layer >= 0; --layer)
        draw_layer(gl::RenderPass(targets, layers_[layer].get()), gl::DepthTest::equal, "");
}

}  // namespace doflab
