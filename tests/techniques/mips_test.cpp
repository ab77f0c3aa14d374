#include "gl/mips.hpp"

#include "gpu_support/gpu.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

TEST_CASE_FIXTURE(Gpu, "at an odd size too, a texel of a buffer's mip is one bilinear read of the level above") {
    const Image squares =
        painted({5, 3}, 3, [](int x, int y) { return glm::vec3(static_cast<float>(x * x + 9 * y * y)); });
    const gl::SharedTexture texture = gl::make_texture(flat({5, 3}, glm::vec3(0)), gl::Format::rgba32f, true);
    texture->use_levels(1);  // so that the upload makes no mips
    texture->upload(squares);
    texture->use_levels(3);
    gl::make_exact_mips(*texture);
    // The two texels' centres lie at x = 0.75 and 3.25, in the middle row.
    CHECK(*texture->read(1, 1).at(0, 0) == roughly(9.75).epsilon(0.005));
    CHECK(*texture->read(1, 1).at(1, 0) == roughly(19.75).epsilon(0.005));
    CHECK(*texture->read(1, 2).at(0, 0) == roughly(14.75).epsilon(0.005));
}

}  // namespace doflab::test
