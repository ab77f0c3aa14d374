// Faults that engines have shipped. Each test runs over every technique folder that is found.
#include <set>

#include "gpu_support/gpu.hpp"
#include "metrics/metrics.hpp"
#include "scoring/point_spread.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

namespace {

void for_each_blur(const std::function<void(const std::string& id)>& test) {
    for (const std::string& id : technique_ids()) {
        INFO(id);
        if (catalog().find(id)->manifest.imitates_lens) test(id);
    }
}

Image light_at(glm::ivec2 size, glm::ivec2 center) {
    return painted(size, 3, [&](int x, int y) {
        return glm::vec3(std::abs(x + 0.5 - center.x) < 2 && std::abs(y + 0.5 - center.y) < 2 ? 1 : 0);
    });
}

/// The radius of a far point's blur, as a share of the frame's height.
double blur_share(const std::string& id, int lines, double lens_share) {
    return measure_spreads(catalog(), {.setup = setup_with_blur({lines, lines}, lens_share * lines)}, {id}, {1000},
                           128)[0]
               .radius_px /
           lines;
}

}  // namespace

TEST_CASE_FIXTURE(Gpu, "under its cap, a point's blur is the same share of the frame at 360 and 1080 lines") {
    for_each_blur([](const std::string& id) {
        const double cap_px =
            Scope(catalog().find(id)->manifest, setup_with_blur({1080, 1080}, 24), {}).cap_px().value_or(24);
        // 12 px are 4 at 360 lines, which is the least that a gather and a tent at half size can give.
        for (const double px :
             std::set{std::min(12.0, 0.98 * cap_px), std::min(16.0, 0.98 * cap_px), std::min(24.0, 0.98 * cap_px)}) {
            INFO(px);
            const double large = blur_share(id, 1080, px / 1080);
            CHECK(blur_share(id, 360, px / 1080) / large == roughly(1).epsilon(0.1));
            CHECK(large * 1080 == roughly(px).epsilon(0.1));
        }
    });
}

TEST_CASE_FIXTURE(Gpu, "a technique that follows the lens leaves the focus most of its contrast, in small frames too") {
    for (const int lines : {180, 270, 540}) {
        // The left half has stripes in focus, 2 px wide, and the right half is far behind it.
        const glm::ivec2 size(64, lines);
        CameraSetup setup = setup_with_blur(size, 0.012 * lines);
        const auto focus_m = static_cast<float>(setup.lens.focus_m);
        setup.depths = std::make_shared<std::vector<DepthSample>>(
            std::vector<DepthSample>{{{0.25, 0.5}, focus_m, 1}, {{0.75, 0.5}, 4 * focus_m, 1}});
        const Image color = painted(size, 3, [](int x, int) { return glm::vec3(static_cast<float>(x / 2 % 2)); });
        const Image depth = painted(size, 1, [&](int x, int) { return glm::vec3(x < 32 ? focus_m : 4 * focus_m); });
        for_each_blur([&](const std::string& id) {
            const Image result = run(id, color, depth, setup);
            CHECK_MESSAGE(*result.at(10, 90) - *result.at(9, 90) > 0.7, lines);
        });
    }
}

TEST_CASE_FIXTURE(Gpu, "a technique that says it is at its cap blurs about as far as the cap") {
    for_each_blur([](const std::string& id) {
        const View view{.setup = setup_with_blur({720, 720}, 60)};
        const Scope scope(catalog().find(id)->manifest, view.setup, {});
        CHECK(measure_spreads(catalog(), view, {id}, {1000}, 360)[0].radius_px ==
              roughly(scope.capped() ? scope.cap_px().value_or(0) : 60).epsilon(0.15));
    });
}

TEST_CASE_FIXTURE(
    Gpu, "a pixel that is not finite, as an earlier technique may leave it, spreads no further than the blur") {
    constexpr glm::ivec2 size(256, 64);
    Image color = flat(size, glm::vec3(0.5F));
    *color.at(10, 10) = NAN;
    *color.at(10, 50) = INFINITY;
    Frame frame = frame_from_pictures(color, flat_depth(size, 30), 1000);
    frame.color.texture = gl::make_texture(color, gl::Format::rgba16f);
    REQUIRE(std::isnan(*frame.color.texture->read(3).at(10, 10)));
    for (const std::string& id : technique_ids()) {
        INFO(id);
        Chain chain;
        chain.assign(catalog(), id);
        const Image result = chain.run(frame, setup_with_blur(size, 6), {}, {}).result.texture->read(3);
        const Image clean = run(id, flat(size, glm::vec3(0.5F)), flat_depth(size, 30), setup_with_blur(size, 6));
        const auto right_half = [&](const Image& image) {
            return painted({128, 64}, 1, [&](int x, int y) { return glm::vec3(*image.at(128 + x, y)); });
        };
        CHECK(max_difference(right_half(result), right_half(clean)) < 0.01);
    }
}

TEST_CASE_FIXTURE(Gpu, "a picture's pixels that are not finite are mended before any technique sees them") {
    constexpr glm::ivec2 size(64, 48);
    Image color = flat(size, glm::vec3(0.5F));
    Image depth = flat_depth(size, 30);
    *color.at(10, 10) = NAN;
    *color.at(50, 10) = -INFINITY;
    *color.at(50, 40) = INFINITY;
    *depth.at(30, 30) = NAN;
    *depth.at(32, 20) = INFINITY;
    *depth.at(20, 40) = 0;
    for (const std::string& id : technique_ids()) {
        INFO(id);
        const Image result = run(id, color, depth, setup_with_blur(size, 6));
        CHECK(max_difference(result, glm::vec3(0)) < 65504);
        CHECK(*result.at(12, 10) > 0.4);
    }
}

TEST_CASE_FIXTURE(Gpu, "a flat colour stays flat at any size from 1×1, in focus or out") {
    const glm::vec3 color(0.8F, 0.4F, 0.1F);
    for_each_blur([&](const std::string& id) {
        for (const glm::ivec2 size : {glm::ivec2(1, 1), {2, 1}, {1, 7}, {3, 3}, {131, 77}}) {
            for (const float z : {0.7F, 2.0F, 1000.0F}) {
                INFO(size.x, "x", size.y, " at ", z);
                // A frame of a few lines has under two pixels of blur at most, which the physical bokehs fade to black.
                const Image result =
                    run(id, flat(size, color), flat_depth(size, z), setup_with_blur(size, size.y > 40 ? 6 : 0.01));
                CHECK(max_difference(result, color) < 0.02);
            }
        }
    });
}

TEST_CASE_FIXTURE(Gpu, "at odd sizes the blur stays centred, round, and off the opposite edge") {
    for_each_blur([](const std::string& id) {
        for (const glm::ivec2 size : {glm::ivec2(401, 203), {203, 401}}) {
            const CameraSetup setup = setup_with_blur(size, 8);
            const Image far = flat_depth(size, 1000);
            const glm::ivec2 place = size - 40;
            const Moments spread = moments(run(id, light_at(size, place), far, setup));
            CHECK(glm::distance(spread.center, glm::dvec2(place)) < 0.75);
            CHECK(std::sqrt(spread.variance.x / spread.variance.y) == roughly(1).epsilon(0.08));

            const Image corner = run(id, light_at(size, {0, 0}), far, setup);
            CHECK(*corner.at(0, 0) > 0);
            CHECK(*corner.at(size.x - 1, 0) + *corner.at(0, size.y - 1) == 0);
        }
    });
}

TEST_CASE_FIXTURE(Gpu, "after a resize, a pane gives the picture that a new one would") {
    Scene scene;
    add_card(scene, {0, 0, -20}, glm::vec2(0.2F), unlit(glm::vec3(20)));
    Lab lab(catalog(), input_of(scene), plain_view({120, 60}));
    for (const std::string& id : technique_ids()) {
        INFO(id);
        Pipeline pipeline;
        lab.configure(plain_view({120, 60}));
        pipeline.update(lab, {id});
        lab.configure(plain_view({61, 121}));
        pipeline.update(lab, {id});
        CHECK(pipeline.shown().read() == render(lab, {id}));
    }
}

TEST_CASE_FIXTURE(Gpu, "the sky blurs as infinity does, whatever the far plane") {
    Scene scene;
    add_card(scene, {0, -5, -2}, glm::vec2(0.1F), unlit(glm::vec3(1)));
    Input input = *input_of(scene);
    input.panorama = std::make_shared<Image>(
        painted({1024, 512}, 3, [](int x, int y) { return glm::vec3((x / 2 + y / 2) % 2 == 0 ? 1 : 0); }));
    Settings view = plain_view({160, 160}).with({{"lens.fstop", 0.7}});
    view.erase("scene.background");
    Lab lab(catalog(), std::make_shared<Input>(input), view);
    const auto contrast = [](const Image& image) {
        return psnr(image, flat({image.width, image.height}, glm::vec3(0.5F)));
    };
    const double sharp = contrast(render(lab, {"none"}));
    for_each_blur([&](const std::string& id) {
        lab.configure(view);
        const Image usual = render(lab, {id});
        lab.configure(view.with({{"camera.far", 1e6}}));
        CHECK(contrast(usual) > sharp + 5);
        CHECK(psnr(usual, render(lab, {id})) > 40);
    });
}

TEST_CASE_FIXTURE(Gpu, "a focus nearer than the focal length is kept beyond it, and still blurs") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(0.03F), unlit(glm::vec3(1)));
    Lab lab(catalog(), input_of(scene), plain_view({128, 128}).with({{"lens.focus", 0.001}, {"lens.fstop", 22.0}}));
    CHECK(lab.view().setup.lens.focus_m > 0.05);
    const double sharp = moments(render(lab, {"none"})).variance.x;
    for_each_blur([&](const std::string& id) { CHECK(moments(render(lab, {id})).variance.x > sharp + 2); });
}

TEST_CASE_FIXTURE(Gpu, "a cut-out in focus stays sharp before a far background") {
    Scene scene;
    Image8 leaf(8, 8, 4, 255);
    for (int i = 0; i < 64; ++i) {
        std::fill_n(leaf.at(i % 8, i / 8), 3, i % 2 == 0 ? 255 : 0);
        leaf.at(i % 8, i / 8)[3] = i / 8 < 4 ? 255 : 0;
    }
    scene.images.push_back(leaf);
    add_card(scene, {0, 0, -2}, glm::vec2(0.48F),
             {.alpha_mode = AlphaMode::mask, .unlit = true, .base_color_map = {.image = 0, .nearest = true}});
    Lab lab(catalog(), input_of(scene), plain_view({128, 128}).with({{"lens.fstop", 0.4}}));
    const Image depth = render(lab, {"none", "depth"});
    CHECK(*depth.at(64, 32) == roughly(2));
    CHECK(*depth.at(64, 96) == lab.view().setup.camera.far_m);
    for_each_blur([&](const std::string& id) {
        const Image result = render(lab, {id});
        // With the background's blur this edge would be under 0.2. catlike softens even the focus a little.
        CHECK(*result.at(64, 32) - *result.at(63, 32) > (id == "catlike" ? 0.7 : 0.99));
    });
}

TEST_CASE_FIXTURE(Gpu, "every switch and choice of every technique compiles, and every buffer can be viewed") {
    constexpr glm::ivec2 size(16, 16);
    const Image color = flat(size, glm::vec3(0.5F));
    CameraSetup setup = setup_with_blur(size, 3);
    setup.temporal = true;
    const Image ramp =
        painted({48, 48}, 3, [](int x, int y) { return glm::vec3(x, y, x % 8 + y % 8 == 0 ? 900 : 9) / 48.0F; });
    const Image both_sides = painted({48, 48}, 1, [](int x, int) {
        return glm::vec3(x < 16 ? 0.8F : x < 32 ? 2.0F : 30.0F);
    });
    for (const std::string& id : technique_ids()) {
        const Technique& technique = catalog().find(id)->manifest;
        std::vector<Settings> variants;
        for (const Preset& preset : technique.presets) variants.push_back(preset.settings);
        for (const Parameter& parameter : technique.parameters) {
            const Declaration& declaration = parameter.declaration;
            if (declaration.type == ValueType::flag)
                variants.push_back({{declaration.key, declaration.fallback != Value(true)}});
            for (const std::string& choice : declaration.choices) variants.push_back({{declaration.key, choice}});
        }
        INFO(id);
        for (const Settings& variant : variants) {
            INFO((variant.empty() ? "" : variant.begin()->first));
            const Image result = run(id, color, flat_depth(size, 9), setup, variant);
            // Some switches are there to show a fault, and fog may hide everything, but none gives black.
            CHECK(std::ranges::min(result.values) > 0.1);
            CHECK(max_difference(result, glm::vec3(0)) < 2);
        }
        for (const Pass& pass : technique.passes) {
            CHECK(!pass.explain.empty());
            for (const BufferDeclaration& buffer : pass.writes) {
                INFO(buffer.name);
                // Over both sides of the focus, every buffer has something to show at some blur.
                bool shows = false;
                for (const double blur_px : {8.0, 2.0, 30.0}) {
                    CameraSetup wide = setup_with_blur({48, 48}, blur_px);
                    wide.temporal = true;
                    const Image shown =
                        run(id, ramp, both_sides, wide, {{"threshold_bloom.threshold", 0.5}}, buffer.name);
                    CHECK(std::ranges::all_of(shown.values, [](float value) { return std::isfinite(value); }));
                    shows = std::ranges::any_of(shown.values, [](float value) { return value != 0; });
                    if (shows) break;
                }
                if (id == "tile_motion_blur" && buffer.name == "tiles") continue;  // nothing moves here
                // Of layered's, these hold only see-through surfaces, long lights, or what is left after its last
                // level.
                CHECK(shows == !std::set<std::string>{"veil", "stretch", "coarse_far_beyond", "coarse_near_beyond",
                                                      "coarse_beyond_layers"}
                                    .contains(buffer.name));
            }
        }
    }
}

}  // namespace doflab::test
