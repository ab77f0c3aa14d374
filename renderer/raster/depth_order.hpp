#pragma once

#include <array>
#include <functional>
#include <string_view>
#include <vector>

#include "gl/render_pass.hpp"

namespace doflab {

/// Blends see-through surfaces from far to near at each pixel, whatever order their triangles come in, and even where
/// they cross. It peels their depths apart one layer at a time (Everitt 2001), and then draws each layer by itself.
class DepthOrder {
public:
    /// Behind this many layers, surfaces blend in the order that they are drawn.
    static constexpr int most_layers = 16;

    /// Draws all the surfaces with no lighting, with that #define for scene/surface.frag.
    using DrawShapes = std::function<void(std::string_view define)>;
    /// Blends all the surfaces that pass the test into the pass's targets. It must not write depth.
    using DrawLayer = std::function<void(const gl::RenderPass&, gl::DepthTest, std::string_view define)>;

    /// The solid surfaces, which hide what lies behind them.
    struct Solid {
        const gl::Texture& z_buffer;
        const gl::Texture& depth_m;
    };

    void draw(const std::vector<const gl::Texture*>& targets, const Solid& solid, const DrawShapes& draw_shapes,
              const DrawLayer& draw_layer);

private:
    int count_layers(const Solid& solid, const DrawShapes& draw_shapes);
    void peel(int layer, const Solid& solid, const DrawShapes& draw_shapes);

    gl::ProgramVariants most_{"scene/most.frag"};
    gl::SharedTexture counts_;
    gl::SharedTexture most_counts_;
    std::vector<gl::SharedTexture> layers_;  // a depth buffer for each, nearest first
    // The last two layers' depths as a shader sees them, which on some drivers is not quite what those buffers hold.
    std::array<gl::SharedTexture, 2> peeled_;
};

}  // namespace doflab
