#include "metrics/mismatch.hpp"

#include <random>

#include "gpu_support/gpu.hpp"
#include "image/srgb.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

TEST_CASE("a flip, a shift or another encoding is named, and blur is none of them") {
    std::mt19937 random(3);
    std::vector<glm::vec3> blocks(400);
    for (glm::vec3& block : blocks)
        block = glm::vec3(random() % 200 + 30, random() % 200 + 30, random() % 200 + 30) / 255.0F;
    const auto sharp = [&](int x, int y) { return blocks[(x + 20) / 13 + (y + 20) / 11 * 20]; };
    const auto blurred = [&](int x, int y) {
        glm::vec3 sum(0);
        for (int i = 0; i < 9; ++i) sum += sharp(x + i % 3 - 1, y + i / 3 - 1) / 9.0F;
        return sum;
    };
    const Image reference = painted({160, 90}, 3, blurred);
    const auto verdict = [&](const std::function<glm::vec3(int, int)>& picture) {
        return likely_mismatch(painted({160, 90}, 3, picture), reference);
    };
    const auto through = [&](float (*curve)(float)) {
        return verdict(
            [&](int x, int y) { return glm::vec3(curve(sharp(x, y).r), curve(sharp(x, y).g), curve(sharp(x, y).b)); });
    };
    CHECK(verdict(blurred).empty());
    CHECK(verdict(sharp).empty());
    CHECK(contains(verdict([&](int x, int y) { return sharp(x, 89 - y); }), "upside down"));
    CHECK(contains(verdict([&](int x, int y) { return sharp(159 - x, y); }), "left to right"));
    CHECK(verdict([&](int x, int y) { return sharp(x - 1, y); }) == "looks shifted by 1 px right");
    CHECK(verdict([&](int x, int y) { return sharp(x + 9, y + 5); }) == "looks shifted by 9 px left and 5 px down");
    CHECK(contains(verdict([&](int x, int y) { return glm::vec3(sharp(x, y).b, sharp(x, y).g, sharp(x, y).r); }),
                   "swapped"));
    CHECK(contains(through(srgb_decode), "without sRGB's encoding"));
    CHECK(contains(through(srgb_encode), "encoding twice"));
    CHECK(contains(through([](float value) { return 0.8F * value; }), "another exposure"));
}

}  // namespace doflab::test
