// The published techniques' passes against answers worked out by hand.
#include "gpu_support/gpu.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

namespace {

constexpr glm::ivec2 size(96, 64);
const CameraSetup setup = setup_with_blur(size, 6);

/// 2×2 texels on one half-size texel, with a total of 4.
Image point() {
    return painted(size, 3, [](int x, int y) { return glm::vec3(x / 2 == 24 && y / 2 == 16 ? 1 : 0); });
}

/// A buffer's first value for a grey wall at that depth.
float on_wall(const std::string& technique, float z, const Settings& settings, const std::string& buffer) {
    return run(technique, flat(size, glm::vec3(0.5F)), flat_depth(size, z), setup, settings, buffer).values.at(0);
}

doctest::Approx about(double value) {
    return roughly(value).epsilon(0.004).scale(0.05);
}

const Settings catlike{{"catlike.focus_distance", 5.0}, {"catlike.focus_range", 2.0}, {"catlike.bokeh_radius", 6.0}};

}  // namespace

TEST_CASE_FIXTURE(Gpu, "each CoC or mask pass gives its formula's value") {
    CHECK(on_wall("catlike", 4, catlike, "coc") == about(-3));
    CHECK(on_wall("catlike", 50, catlike, "coc") == about(6));
    CHECK(on_wall("urp_gaussian", 15, {{"urp_gaussian.start", 10.0}, {"urp_gaussian.end", 30.0}}, "coc") ==
          about(0.25));
    CHECK(on_wall("golden_angle", 102, {{"golden_angle.far_intensity", 30.0}}, "mask") == about(0.3));
    CHECK(on_wall("ppv2_bokeh", 4, {{"ppv2_bokeh.aperture", 32.0}}, "coc") ==
          about(0.5 * 0.0025 / (32 * 1.95 * 0.048 * 64 / 1080) / 0.05));
    CHECK(on_wall("urp_bokeh", 4, {{"urp_bokeh.aperture", 2.0}}, "coc") == about(0.5 * 25 * 0.05 / 1.95));
    Settings band{{"mobile_mask.focus_width", 1.0}, {"mobile_mask.transition", 4.0}};
    CHECK(on_wall("mobile_mask", 4, band, "mask") == about(0.15625));
    CHECK(on_wall("mobile_mask", 4, band.with({{"mobile_mask.smooth", false}}), "mask") == about(0.25));
    for (const char* storage : {"direct", "alpha", "packed", "lookup"}) {
        const Settings ramps{
            {"linear_mask.far_distance", 600.0}, {"linear_mask.far_range", 400.0}, {"linear_mask.storage", storage}};
        CHECK(std::abs(on_wall("linear_mask", 360, ramps, "mask") - 0.4) <= 1.0 / 255);
    }
}

TEST_CASE_FIXTURE(Gpu, "halving keeps the block's extreme CoC, and weights its colours as asked") {
    const Image depth = painted(size, 1, [](int x, int) { return glm::vec3(x % 2 == 0 ? 3 : 6); });
    const Image color = painted(size, 3, [](int x, int) { return glm::vec3(x % 2 == 0 ? 3 : 0); });
    CHECK(max_difference(run("catlike", color, depth, setup, catlike, "half.a"), glm::vec3(-6)) < 0.01);
    CHECK(max_difference(
              run("catlike", color, depth, setup, catlike.with({{"catlike.coc_downsample", "average"}}), "half.a"),
              glm::vec3(-1.5)) < 0.01);
    CHECK(max_difference(run("catlike", color, depth, setup, catlike, "half"), glm::vec3(1.5)) < 0.01);
    CHECK(max_difference(run("catlike", color, depth, setup, catlike.with({{"catlike.tone_down", true}}), "half"),
                         glm::vec3(0.6F)) < 0.01);
    CHECK(max_difference(run("ppv2_bokeh", color, flat_depth(size, 900), setup, {}, "half"), glm::vec3(0.6F)) < 0.01);
    CHECK(max_difference(run("urp_bokeh", color, flat_depth(size, 900), setup, {}, "half"), glm::vec3(1.5)) < 0.01);
    CHECK(on_wall("urp_gaussian", 15, {{"urp_gaussian.start", 10.0}, {"urp_gaussian.end", 30.0}}, "half") ==
          about(0.125));
}

TEST_CASE_FIXTURE(Gpu, "the two-field gather spreads a point over its disc, and the tent adds half a texel squared") {
    const Moments gathered = moments(run("catlike", point(), flat_depth(size, 50), setup, catlike, "gather"));
    const Moments tented = moments(run("catlike", point(), flat_depth(size, 50), setup, catlike, "tent"));
    // Half of the taps' mean square radius, and about 1/6 for bilinear reads.
    const double variance = 36 * (7 * 64.0 / 225 + 14) / 22 / 2 + 1.0 / 6;
    CHECK(gathered.sum == roughly(1).epsilon(0.01));
    CHECK(gathered.center.x == roughly(24.5).epsilon(0.001));
    CHECK(gathered.variance.x == roughly(variance).epsilon(0.01));
    CHECK(tented.variance.y - gathered.variance.y == roughly(0.5).epsilon(0.02));
    CHECK(on_wall("catlike", 50, catlike, "cover") == 0);
    CHECK(on_wall("catlike", 1, catlike, "cover") == 1);
    CHECK(on_wall("catlike", 5, catlike, "cover") == about(3.14159265 / 22));
    CHECK(on_wall("catlike", 50, catlike, "near_field") == 0);
    CHECK(on_wall("catlike", 50, catlike, "far_field") == about(0.5));
}

TEST_CASE_FIXTURE(Gpu, "the blurs spread a point by their kernels' variances") {
    const Image far = flat_depth(size, 1000);
    const Moments spiral =
        moments(run("golden_angle", point(), far, setup,
                    {{"golden_angle.taps", 200.0}, {"golden_angle.radius", 1.0}, {"golden_angle.downsample", 1.0}}));
    CHECK(spiral.sum == roughly(4).epsilon(0.01));
    CHECK(spiral.variance.x == roughly(201.0 / 4 + 0.25 + 1.0 / 6).epsilon(0.02));

    CHECK(moments(run("linear_mask", point(), far, setup, {{"linear_mask.blur_passes", 8.0}})).variance.x ==
          about(8 * 0.5 + 0.25));
    CHECK(moments(run("linear_mask", point(), far, setup, {{"linear_mask.blur_passes", 8.0}}, "blur:3")).variance.x ==
          about(3 * 0.5 + 0.25));
    const Settings half_way{{"linear_mask.blur_passes", 8.0},
                            {"linear_mask.graded", true},
                            {"linear_mask.far_distance", 1500.0},
                            {"linear_mask.far_range", 1000.0}};
    CHECK(moments(run("linear_mask", point(), far, setup, half_way)).variance.x == about(4 * 0.5 + 0.25));

    // A step of 1.5 texels puts the taps exactly two texels out.
    const Settings step{{"urp_gaussian.max_radius", 1.5 * 1080 / 48}};
    const Moments across = moments(run("urp_gaussian", point(), far, setup, step, "horizontal"));
    CHECK(across.variance.x == about(4 * 12.0 / 17));
    CHECK(across.variance.y == about(0));
    CHECK(moments(run("urp_gaussian", point(), far, setup, step, "vertical")).variance.y == about(4 * 12.0 / 17));

    // Down, ¼ of the light goes a half-size texel each way; up adds (1 + 3/16) of those texels squared.
    const Settings level{{"mobile_mask.levels", 1.0}, {"mobile_mask.spread", 1.0}};
    CHECK(moments(run("mobile_mask", point(), far, setup, level, "down")).variance.x == about(0.5));
    CHECK(moments(run("mobile_mask", point(), far, setup, level)).variance.x == about(4 * (0.5 + 1 + 3.0 / 16)));
}

TEST_CASE_FIXTURE(Gpu, "urp_bokeh's blades turn as the lens's do") {
    CameraSetup bladed = setup_with_blur({320, 320}, 40);
    bladed.lens.blades = 3;
    const Image light =
        painted({320, 320}, 3, [](int x, int y) { return glm::vec3(x / 2 == 80 && y / 2 == 80 ? 100 : 0); });
    const Image spread = run("urp_bokeh", light, flat_depth({320, 320}, 1000), bladed);
    // A triangle with a corner on +x reaches 14 px that way, and 7 the other.
    CHECK(*spread.at(161 + 12, 161) > 0.05);
    CHECK(*spread.at(161 - 13, 161) < 0.01);
}

TEST_CASE_FIXTURE(Gpu, "fog finds a floor's known height from depth") {
    CameraSetup tilted = setup;
    tilted.camera.position = {1, 3, 6};
    tilted.camera.target = {0, 0, 1};
    const Image depth = painted(size, 1, [&](int x, int y) {
        return glm::vec3((0.5F - 3) / tilted.camera.ray((glm::vec2(x, y) + 0.5F) / glm::vec2(size)).y);
    });
    const Image black = flat(size, glm::vec3(0));
    const Settings fog{{"depth_fog.start", 0.0}, {"depth_fog.end", 2.0}, {"depth_fog.color", glm::dvec3(1, 0.5, 0)}};
    CHECK(max_difference(run("depth_fog", black, depth, tilted, fog, "world_position.g"), glm::vec3(0.5)) < 1e-4);
    CHECK(max_difference(run("depth_fog", black, depth, tilted, fog), glm::vec3(0.75, 0.375, 0)) < 1e-3);
    CHECK(on_wall("depth_fog", 1, fog.with({{"depth_fog.mode", "linear"}}), "fog") == about(0.5));
    CHECK(on_wall("depth_fog", 1, fog.with({{"depth_fog.mode", "exponential"}}), "fog") == about(1 - std::exp(-0.5)));
    CHECK(on_wall("depth_fog", 1, fog.with({{"depth_fog.mode", "exponential_squared"}}), "fog") ==
          about(1 - std::exp(-0.25)));
}

TEST_CASE_FIXTURE(Gpu, "a chain is one technique run on the other's result") {
    const Image depth = flat_depth(size, 5);
    const Settings fog{{"depth_fog.mode", "linear"}};
    const Image fogged = run("depth_fog", point(), depth, setup, fog);
    CHECK(run("depth_fog+catlike", point(), depth, setup, fog) == run("catlike", fogged, depth, setup));
    CHECK(run("depth_fog+catlike", point(), depth, setup, fog, "depth_fog/result") == fogged);
    CHECK(run("none", point(), depth, setup) == point());
}

}  // namespace doflab::test
