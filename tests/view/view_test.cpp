#include "gpu_support/gpu.hpp"
#include "gpu_support/models.hpp"
#include "image/write.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

namespace {

/// The share of the frame that is not sky.
double coverage(Lab& lab) {
    const Image depth = render(lab, {"none", "depth"});
    return static_cast<double>(
               std::ranges::count_if(depth.values, [&](float z) { return z < lab.view().setup.camera.far_m; })) /
           static_cast<double>(depth.values.size());
}

const Settings small{{"frame.width", 96.0}, {"frame.height", 54.0}, {"scene.antialiasing", "off"}};

}  // namespace

TEST_CASE_FIXTURE(Gpu, "the whole model is framed and focused alike, be it 20 cm or 2 km across") {
    const Scratch folder;
    for (const double across : {0.2, 2000.0}) {
        const Path file =
            folder.write("a.obj", fmt::format("v 0 0 0\nv {0} 0 0\nv {0} {0} 0\nv 0 {0} 0\nf 1 2 3 4\n", across));
        Lab lab(catalog(), load({{"input.scene", to_text(file)}}), small.with({{"camera.index", 0.0}}));
        const CameraSetup& setup = lab.view().setup;
        CHECK(coverage(lab) == roughly(0.4).epsilon(0.03));
        CHECK(*render(lab, {"none", "depth"}).at(48, 27) / setup.lens.focus_m == roughly(1).epsilon(0.05));
        CHECK(setup.lens.blur_at_infinity() > 0.012);
        CHECK((setup.lens.fstop >= 1 && setup.lens.fstop <= 22));
    }
}

TEST_CASE_FIXTURE(Gpu, "a model that faces away is looked at and lit from its front") {
    const Scratch folder;
    const Path file = folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 4 3 2 1\n");
    const View view = resolve_view(*load({{"input.scene", to_text(file)}}), small);
    CHECK(view.setup.camera.position.z < -1);
    CHECK(glm::dot(view.look.sky.to_sun, view.setup.camera.axes()[2]) > 0.3);
}

TEST_CASE("the up axis and the scale place the model") {
    Scene scene;
    add_card(scene, {0, 0, 300}, glm::vec2(1), {});
    const View view = resolve_view(*input_of(scene), {{"scene.up", "z"}, {"scene.scale", 0.01}});
    CHECK(view.setup.scene.top_m == roughly(3));
    CHECK(view.setup.camera.target.y == roughly(3));
}

TEST_CASE("a file's cameras are chosen by index, and an orthographic one becomes a view of the same area") {
    Scene scene;
    add_card(scene, glm::vec3(0), glm::vec2(1), {});
    scene.cameras = {{.position = {0, 0, 5}, .vertical_fov_rad = 1},
                     {.position = {0, 0, 3}, .orthographic_half_height = 2}};
    Input input = *input_of(scene);
    input.scene_points = {glm::vec3(0)};
    const View first = resolve_view(input, {{"camera.index", 1.0}});
    CHECK(first.setup.camera.tan_half_fov == roughly(std::tan(0.5)).epsilon(1e-4));
    CHECK(first.setup.lens.focus_m == roughly(5));
    const View second = resolve_view(input, {{"camera.index", 2.0}});
    CHECK(second.setup.camera.position.z * second.setup.camera.tan_half_fov == roughly(2).epsilon(1e-3));
    CHECK(contains(second.notices.at(0), "orthographic"));
    CHECK(contains(error_of([&] { resolve_view(input, {{"camera.index", 3.0}}); }), "2 cameras"));
    CHECK(contains(error_of([&] { resolve_view(input, {{"camera.near", 5.0}, {"camera.far", 1.0}}); }), "camera.near"));
}

TEST_CASE_FIXTURE(Gpu, "8-bit depth is read through its stated range, and a picture has no reference") {
    const Scratch folder;
    const Settings files{{"input.color", to_text(folder.write("c.pfm", encode_pfm(flat({8, 4}, glm::vec3(2)))))},
                         {"input.depth", to_text(folder.write("d.png", encode_png(Image8(4, 2, 1, 51))))}};
    CHECK(contains(error_of([&] { load(files); }), "--depth-range"));
    const Settings ranged = files.with({{"input.depth_near", 1.0}, {"input.depth_far", 11.0}});
    Lab lab(catalog(), load(ranged), {});
    CHECK(lab.view().setup.camera.size_px == glm::ivec2(8, 4));
    CHECK(max_difference(render(lab, {"none", "depth"}), glm::vec3(3)) < 1e-5);
    CHECK(load(ranged.with({{"input.depth_encoding", "inverse"}}))->picture->median_m == roughly(1 / (0.8 / 11 + 0.2)));
    CHECK(contains(error_of([&] { render(lab, {"reference"}); }), "geometry"));
    const Settings tall{{"input.depth", to_text(folder.write("t.pfm", encode_pfm(flat_depth({4, 8}, 1))))}};
    CHECK(contains(error_of([&] { load(files.with(tall)); }), "same proportions"));
}

TEST_CASE_FIXTURE(Gpu, "every bundled scene loads with no warning, and fills its composed view") {
    CHECK(bundled_scenes().size() >= 4);
    for (const std::string& name : bundled_scenes()) {
        INFO(name);
        Lab lab(catalog(), load({{"input.scene", name}}), small);
        CHECK(lab.input()->warnings.empty());
        CHECK(lab.input()->composed.contains("lens.focus"));
        CHECK(coverage(lab) > 0.6);
    }
}

TEST_CASE_FIXTURE(Gpu, "the display applies exposure and the tone map, then encodes to sRGB") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(2), unlit(glm::vec3(0.25F)));
    const auto shown = [&](const Settings& display) {
        Lab lab(catalog(), input_of(scene), plain_view({4, 4}).with(display));
        Pipeline pipeline;
        pipeline.update(lab, {"none"});
        return static_cast<int>(pipeline.picture(lab).values[0]);
    };
    CHECK(shown({{"display.tonemap", "clamp"}}) == 137);
    CHECK(shown({{"display.tonemap", "clamp"}, {"display.exposure", 1.0}}) == 188);
    CHECK(shown({{"display.tonemap", "neutral"}}) == 126);
    for (const char* tonemap : {"neutral", "agx", "aces"}) {
        const int bright = shown({{"display.tonemap", tonemap}, {"display.exposure", 3.0}});
        CHECK((bright > 200 && bright < 255));
    }
    CHECK(shown({{"display.tonemap", "clamp"}, {"display.overlay", "zones"}}) == 137);
    CHECK(shown({{"display.tonemap", "clamp"}, {"display.overlay", "zones"}, {"lens.focus", 1.0}}) < 100);
}

}  // namespace doflab::test
