#include "metrics/metrics.hpp"

#include "gpu_support/gpu.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

TEST_CASE("FLIP agrees with NVIDIA's tool") {
    const glm::ivec2 size(64);
    const auto white_from = [&](int column) {
        return painted(size, 3, [&](int x, int) { return glm::vec3(x >= column ? 1 : 0); });
    };
    const Image checker =
        painted(size, 3, [](int x, int y) { return glm::vec3((x / 8 + (63 - y) / 8) % 2 == 1 ? 1 : 0); });
    const auto flip = [](const Image& a, const Image& b) { return mean_of(flip_map(a, b)); };
    CHECK(std::abs(flip(flat(size, glm::vec3(0)), flat(size, glm::vec3(1))) - 0.967345) < 0.002);
    CHECK(std::abs(flip(flat(size, {1, 0, 0}), flat(size, {0, 1, 0})) - 0.986630) < 0.002);
    CHECK(std::abs(flip(checker, flat(size, glm::vec3(128.0F / 255))) - 0.840969) < 0.002);
    CHECK(std::abs(flip(white_from(32), white_from(33)) - 0.051732) < 0.002);
    CHECK(flip(checker, checker) == 0);
}

TEST_CASE("PSNR and SSIM of flat fields have closed forms, at any size") {
    for (const glm::ivec2 size : {glm::ivec2(1), glm::ivec2(3, 40), glm::ivec2(32)}) {
        const Image dark = flat(size, glm::vec3(0.4F));
        const Scores scores = score(dark, flat(size, glm::vec3(0.5F)));
        CHECK(scores.psnr == roughly(20));
        CHECK(scores.ssim == roughly((2 * 0.4 * 0.5 + 1e-4) / (0.16 + 0.25 + 1e-4)).epsilon(1e-3));
        CHECK(std::isinf(psnr(dark, dark)));
    }
}

}  // namespace doflab::test
