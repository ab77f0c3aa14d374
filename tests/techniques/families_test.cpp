// single_pass, hexagonal, circular, scatter_as_gather and spreading, against answers worked out by hand.
#include <numbers>

#include "base/limits.hpp"
#include "gpu_support/gpu.hpp"
#include "support/roughly.hpp"

namespace doflab::test {
namespace {

constexpr glm::ivec2 size(96, 96);
constexpr double radius_px = 12;  // on a wall at 4 m

/// 4×4 pixels of 1, whose own variance is 1.25 on each axis.
Image light() {
    return painted(size, 3, [](int x, int y) { return glm::vec3((x + 2) / 4 == 12 && (y + 2) / 4 == 12 ? 1 : 0); });
}

Image blurred(const std::string& id, const Settings& settings = {}, int blades = 0, const std::string& buffer = "") {
    CameraSetup setup = setup_with_blur(size, 2 * radius_px);
    setup.lens.blades = blades;
    return run(id, light(), flat_depth(size, 4), setup, settings, buffer);
}

/// The left half is white at one depth, and the right half black at another.
Image across_an_edge(const std::string& id, float white_m, float black_m, const Settings& settings = {}) {
    return run(id, painted(size, 3, [](int x, int) { return glm::vec3(x < 48 ? 1 : 0); }),
               painted(size, 1, [&](int x, int) { return glm::vec3(x < 48 ? white_m : black_m); }),
               setup_with_blur(size, 8), settings);
}

}  // namespace

TEST_CASE_FIXTURE(Gpu,
                  "single_pass draws an even disc, and its switches leave a ghost or let background over the focus") {
    const Image disc = blurred("single_pass", {{"single_pass.spacing", 0.25}});
    CHECK(*disc.at(52, 48) == roughly(16 / (std::numbers::pi * radius_px * radius_px)).epsilon(0.08));
    CHECK(moments(disc).variance.x == roughly(radius_px * radius_px / 4 + 1.25).epsilon(0.03));
    // Three quarters of the taps lie outside the disc.
    CHECK(*blurred("single_pass", {{"single_pass.rejected", "centre"}}).at(48, 48) == roughly(0.77).epsilon(0.03));
    CHECK(*across_an_edge("single_pass", 1000, 2).at(49, 48) == 0);
    CHECK(*across_an_edge("single_pass", 1000, 2, {{"single_pass.limit_behind", false}}).at(49, 48) > 0.5);
}

TEST_CASE_FIXTURE(Gpu,
                  "hexagonal draws an even hexagon from three rhombi, or keeps three quarters of it by the minimum") {
    const double level = 16 / (1.5 * std::numbers::sqrt3 * radius_px * radius_px);
    const Image hexagon = blurred("hexagonal", {}, 6);
    CHECK(*hexagon.at(52, 50) == roughly(level).epsilon(0.03));
    CHECK(moments(hexagon).variance.y == roughly(5.0 / 24 * radius_px * radius_px + 1.25).epsilon(0.03));
    for (const char* rhombus : {"rhombus_1", "rhombus_2", "rhombus_3"})
        CHECK(moments(blurred("hexagonal", {}, 6, rhombus)).sum == roughly(16).epsilon(0.01));
    const Image overlap = blurred("hexagonal", {{"hexagonal.method", "minimum"}, {"hexagonal.radius", radius_px}}, 6);
    CHECK(moments(overlap).sum == roughly(0.75 * 16).epsilon(0.05));
    CHECK(*blurred("hexagonal", {{"hexagonal.half_step", false}, {"hexagonal.taps", 6.0}}, 6).at(42, 48) > 1.3 * level);
}

TEST_CASE_FIXTURE(Gpu, "circular's disc is round and flat within its ripple, but only with the imaginary part") {
    const double level = 16 / (std::numbers::pi * radius_px * radius_px);
    const Image disc = blurred("circular");
    // The ripple is 7.7 %, and the disc is 5 % smaller in area, to allow for the blur of half size.
    for (const glm::ivec2 at : {glm::ivec2(48, 48), {54, 48}, {48, 54}, {52, 52}})
        CHECK(*disc.at(at.x, at.y) == roughly(level).epsilon(0.15));
    CHECK(*disc.at(59, 59) < 0.05 * level);  // the corner of the taps' square
    CHECK(*disc.at(60, 47) == roughly(*disc.at(47, 60)).epsilon(0.02));
    CHECK(max_difference(disc, blurred("circular", {{"circular.imaginary", false}})) > 0.3 * level);
}

TEST_CASE_FIXTURE(Gpu, "scatter_as_gather spreads a point over its three rings, and weighs it by its disc's area") {
    const Settings bare{
        {"scatter_as_gather.scale", 1.0}, {"scatter_as_gather.prefilter", false}, {"scatter_as_gather.median", false}};
    const Moments spread = moments(blurred("scatter_as_gather", bare, 0, "gather"));
    // In half-size texels: 8, 16 and 24 taps at thirds of 6, each on the nearest texel. The light is 3 wide.
    double variance = 0.5;
    for (int ring = 1; ring <= 3; ++ring) {
        for (int i = 0; i < 8 * ring; ++i)
            variance +=
                std::pow(std::round(2 * ring * std::cos((i + ring % 2 * 0.5) * std::numbers::pi / (4 * ring))), 2) / 49;
    }
    CHECK(spread.variance.x == roughly(variance).epsilon(0.05));
    CHECK(spread.sum == roughly(4).epsilon(0.01));
    CHECK(*blurred("scatter_as_gather", bare, 0, "weights.g").at(5, 5) ==
          roughly(1 / (std::numbers::pi * 36)).epsilon(0.001));
    CHECK(*across_an_edge("scatter_as_gather", 2, 1000).at(52, 48) < 0.01);
    CHECK(*across_an_edge("scatter_as_gather", 1, 2).at(50, 48) > 0.1);
}

TEST_CASE_FIXTURE(Gpu, "scatter_as_gather's spill starts half clear, even if the foreground's depth is uneven") {
    const auto cover_by_the_edge = [](const Settings& settings) {
        return *run("scatter_as_gather", painted(size, 3, [](int x, int) { return glm::vec3(x < 48 ? 1 : 0); }),
                    painted(size, 1, [](int x, int y) { return glm::vec3(x < 48 ? 1 + 0.002 * (y / 2 % 4) : 2); }),
                    setup_with_blur(size, 12), settings, "gather.a")
                    .at(24, 24);
    };
    // The centre and two taps of the middle ring lie straight up and down. Half of the other 46 find foreground.
    constexpr double share = 23.0 / 49;
    CHECK(cover_by_the_edge({}) == roughly(share).epsilon(0.1));
    CHECK(cover_by_the_edge({{"scatter_as_gather.cover_gain", 2.0}}) == roughly(2 * share).epsilon(0.1));
    CHECK(cover_by_the_edge({{"scatter_as_gather.layer_depth", 0.002}}) < share / 2);
}

TEST_CASE_FIXTURE(
    Gpu, "spreading gives the exact sum of tents, with lights of 1000 among dim pixels and at any mix of widths") {
    constexpr glm::ivec2 small(48, 40);
    const CameraSetup setup = setup_with_blur(small, 38);
    const Image color =
        painted(small, 3, [](int x, int y) { return glm::vec3(x % 47 + y % 39 == 0 ? 1000 : (1 + x % 3) / 1024.0); });
    const Image depth = painted(small, 1, [](int x, int y) {
        return glm::vec3(std::array{2.0, 2.1, 3.0, 1000.0}.at((x / 7 + y / 5) % 4));
    });
    const Image result = run("spreading", color, depth, setup);
    for (int pixel = 0; pixel < small.x * small.y; pixel += 7) {
        const glm::ivec2 at(pixel % small.x, pixel / small.x);
        glm::dvec2 sum(0);
        for (int y = 0; y < small.y; ++y) {
            for (int x = 0; x < small.x; ++x) {
                const double h = std::round(std::sqrt(1.5 * std::pow(setup.coc_px(*depth.at(x, y)), 2) + 1));
                const glm::dvec2 tent = glm::max(h - glm::abs(glm::dvec2(x - at.x, y - at.y)), 0.0) / (h * h);
                sum += tent.x * tent.y * glm::dvec2(*color.at(x, y), 1);
            }
        }
        REQUIRE(*result.at(at.x, at.y) == roughly(sum.x / sum.y).epsilon(0.002));
    }
}

TEST_CASE_FIXTURE(Gpu, "spreading takes a frame as wide or as high as the limit") {
    for (const glm::ivec2 frame : {glm::ivec2(limits::frame_side_px, 2), glm::ivec2(2, limits::frame_side_px)}) {
        const Image result =
            run("spreading", flat(frame, glm::vec3(0.5F)), flat_depth(frame, 9), setup_with_blur(frame, 9));
        CHECK(max_difference(result, glm::vec3(0.5F)) < 0.001F);
    }
}

TEST_CASE_FIXTURE(Gpu, "spreading's box is even, its integers can be viewed, and 32 bits overflow at a colour of 2") {
    CHECK(*blurred("spreading", {{"spreading.shape", "box"}}).at(54, 54) == roughly(16.0 / (21 * 21)).epsilon(0.002));
    const auto on_grey = [](float grey, const std::string& buffer) {
        return *run("spreading", flat(size, glm::vec3(grey)), flat_depth(size, 2), setup_with_blur(size, 1),
                    {{"spreading.wide_sums", false}}, buffer)
                    .at(40, 40);
    };
    CHECK(on_grey(1.5, "") == 1.5);
    CHECK(on_grey(2.5, "") == 0);
    CHECK(on_grey(1.5, "columns_low") == 0);  // even light has no second derivative across
}

TEST_CASE_FIXTURE(Gpu, "following the lens, each technique blurs a wall at three times the focus as the lens does") {
    constexpr glm::ivec2 frame(96, 720);
    Picture picture{
        .color = painted(frame, 3, [](int x, int y) { return glm::vec3((x + 2) / 4 == 12 && y / 4 == 90 ? 4 : 0); }),
        .depth = flat_depth(frame, 6),
        .nearest_m = 6,
        .median_m = 6,
        .farthest_m = 6};
    const Settings view = plain_view(frame).with({{"lens.fstop", 1.6}});  // 11.7 px at infinity
    Lab lab(catalog(), std::make_shared<Input>(Input{.picture = std::make_shared<Picture>(std::move(picture))}), view);
    for (const std::string& id : technique_ids()) {
        INFO(id);
        if (!catalog().find(id)->manifest.imitates_lens) continue;
        const double variance = moments(render(lab, {id})).variance.y - 1.25;
        CHECK(2 * std::sqrt(variance) == roughly(lab.view().setup.coc_px(6)).epsilon(0.12));
    }
}

TEST_CASE_FIXTURE(Gpu, "with the focus far away, the families still blur a near wall as the lens does") {
    const Picture picture{
        .color = light(), .depth = flat_depth(size, 1), .nearest_m = 1, .median_m = 1, .farthest_m = 1};
    const Settings view = plain_view(size).with({{"lens.fstop", 0.8}, {"lens.focus", 1000.0}});
    Lab lab(catalog(), std::make_shared<Input>(Input{.picture = std::make_shared<Picture>(picture)}), view);
    for (const std::string id : {"single_pass", "hexagonal", "circular", "scatter_as_gather", "spreading"}) {
        INFO(id);
        const double variance = moments(render(lab, {id})).variance.y - 1.25;
        CHECK(2 * std::sqrt(variance) == roughly(-lab.view().setup.coc_px(1)).epsilon(0.25));
    }
}

TEST_CASE_FIXTURE(Gpu, "at infinite focus, the game techniques blur a near wall about as the lens does") {
    constexpr glm::ivec2 frame(96, 720);
    const Image spot =
        painted(frame, 3, [](int x, int y) { return glm::vec3((x + 2) / 4 == 12 && y / 4 == 90 ? 4 : 0); });
    const Settings view = plain_view(frame).with({{"lens.fstop", 4.0}, {"lens.focus", infinite_distance}});
    Lab lab(catalog(),
            std::make_shared<Input>(Input{.picture = std::make_shared<Picture>(Picture{spot, flat_depth(frame, 1)})}),
            view);
    for (const std::string id : {"catlike", "ppv2_bokeh", "urp_bokeh", "golden_angle", "linear_mask", "mobile_mask"}) {
        INFO(id);
        const double variance = moments(render(lab, {id})).variance.y - 1.25;
        CHECK(2 * std::sqrt(variance) == roughly(-lab.view().setup.coc_px(1)).epsilon(0.25));
    }
}

TEST_CASE_FIXTURE(Gpu, "the two-field and URP switches change what they say, as the blend buffers show") {
    const auto on_wall = [](const std::string& id, float z, const Settings& settings, const std::string& buffer) {
        return *run(id, flat(size, glm::vec3(0.5F)), flat_depth(size, z), setup_with_blur(size, 6), settings, buffer)
                    .at(20, 20);
    };
    CHECK(on_wall("ppv2_bokeh", 2, {}, "half") == 0);
    CHECK(on_wall("ppv2_bokeh", 2, {{"ppv2_bokeh.fade_to_black", false}, {"ppv2_bokeh.luma_weights", false}}, "half") ==
          0.5);
    CHECK(on_wall("ppv2_bokeh", 2, {}, "blend") == 0);
    CHECK(on_wall("ppv2_bokeh", 2, {{"ppv2_bokeh.near_floor", false}}, "blend") > 0.1);
    const Settings wide{{"catlike.bokeh_radius", 8.0}};  // so that only the centre of its 22 taps counts
    CHECK(on_wall("catlike", 2, wide, "blend") == roughly(std::numbers::pi / 22).epsilon(0.005));
    CHECK(on_wall("catlike", 2, wide.with({{"catlike.cover_factor", false}}), "blend") ==
          roughly(1.0 / 22).epsilon(0.005));
    const Settings ramp{{"urp_gaussian.start", 10.0}, {"urp_gaussian.end", 30.0}};
    CHECK(on_wall("urp_gaussian", 12, ramp, "blend") == roughly(std::sqrt(0.2 * std::numbers::pi)).epsilon(0.005));
    CHECK(on_wall("urp_gaussian", 12, ramp.with({{"urp_gaussian.quick_blend", false}}), "blend") ==
          roughly(0.1).epsilon(0.005));
    CHECK(on_wall("urp_bokeh", 1000, {{"urp_bokeh.aperture", 0.1}}, "blend") > 0.5);
}

TEST_CASE("families stand together, and the keys 1 to 9 keep their techniques") {
    std::vector<std::string> families;
    for (const auto& technique : catalog().by_family()) {
        if (families.empty() || families.back() != technique->manifest.family)
            families.push_back(technique->manifest.family);
    }
    for (const std::string& family : families) CHECK(std::ranges::count(families, family) == 1);
    CHECK(families.back() == "Others");
    const std::array keys{"layered",      "catlike",     "urp_gaussian", "ppv2_bokeh", "urp_bokeh",
                          "golden_angle", "linear_mask", "mobile_mask",  "depth_fog"};
    for (std::size_t i = 0; i < keys.size(); ++i) CHECK(catalog().techniques()[i]->manifest.id == keys.at(i));
}

}  // namespace doflab::test
