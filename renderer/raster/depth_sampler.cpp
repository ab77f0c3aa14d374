#include "raster/depth_sampler.hpp"

#include "gl/render_pass.hpp"

namespace doflab {

std::shared_ptr<const std::vector<DepthSample>> DepthSampler::sample(const Frame& frame) {
    constexpr glm::ivec2 size(64, 48);
    gl::ensure(grid_, {size, gl::Format::rg32f}, "depth samples");
    program_.use();
    frame.color.texture->bind(0);
    frame.depth.texture->bind(1);
    gl::RenderPass({grid_.get()}).draw();

    const Image grid = grid_->read(2);
    auto samples = std::make_shared<std::vector<DepthSample>>();
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x)
            samples->push_back({(glm::vec2(x, y) + 0.5F) / glm::vec2(size), grid.at(x, y)[0], grid.at(x, y)[1]});
    }
    return samples;
}

}  // namespace doflab
