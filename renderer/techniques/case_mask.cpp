#include "techniques/case_mask.hpp"

#include "gl/render_pass.hpp"

namespace doflab {

const gl::Texture& CaseMask::mark(const gl::Program& chooser, glm::ivec2 size, double turns_per_pixel) {
    constexpr std::size_t most_sizes = 16;  // a parameter may decide a pass's size
    if (textures_.size() > most_sizes) release();
    gl::SharedTexture& texture = textures_[gl::depth_may_be_larger() ? std::pair(0, 0) : std::pair(size.x, size.y)];
    gl::ensure(texture, {texture ? glm::max(texture->size(), size) : size, gl::Format::depth16}, "cases");
    const gl::RenderPass pass({}, texture.get());
    pass.set_viewport({0, 0}, size);
    pass.set({.depth = gl::DepthTest::always});
    chooser.use();
    turns_per_pixel > 0 ? pass.draw_in_bands(turns_per_pixel) : pass.draw();
    return *texture;
}

}  // namespace doflab
