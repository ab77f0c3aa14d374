#include "gpu_support/gpu.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

namespace {

constexpr glm::ivec2 size(96, 96);
constexpr float metres_per_px = 0.01F;  // at 2 m
const Settings antialiased = plain_view(size).with({{"scene.antialiasing", "temporal"}, {"lens.fstop", 0.3}});

/// Wires under a pixel wide, in focus before a far background.
std::shared_ptr<const Input> wires() {
    Scene scene;
    for (int i = -5; i <= 5; ++i)
        add_card(scene, {static_cast<float>(i) * 7.13F * metres_per_px, 0, -2}, {0.35F * metres_per_px, 1},
                 unlit(glm::vec3(1)));
    return input_of(scene);
}

}  // namespace

TEST_CASE_FIXTURE(Gpu, "a still view settles on each pixel's true coverage, then stops drawing") {
    Scene scene;
    add_card(scene, {-1 + 0.3F * metres_per_px, 0, -2}, glm::vec2(1), unlit(glm::vec3(1)));
    Lab lab(catalog(), input_of(scene), antialiased);
    const Image settled = render(lab, {"none"});
    CHECK(*settled.at(47, 10) == roughly(1).epsilon(0.005));
    CHECK(std::abs(*settled.at(48, 10) - 0.3) < 0.04);
    CHECK(*settled.at(49, 10) == 0);
    CHECK(lab.shot().frame().jitter_px == glm::vec2(0));
    const std::uint64_t serial = lab.shot().frame().serial;
    lab.configure(antialiased.with({{"lens.focus", 5.0}}));
    lab.shot().advance();
    CHECK(lab.shot().frame().serial == serial);
}

TEST_CASE_FIXTURE(Gpu, "the settled picture does not depend on how the view got there") {
    Lab lab(catalog(), wires(), antialiased);
    const Image direct = render(lab, {"ppv2_bokeh"});
    Pipeline pipeline;
    for (const double x : {0.3, 0.1, 0.02}) {
        lab.configure(antialiased.with({{"camera.position", glm::dvec3(x, 0, 0)}, {"lens.focus", 2 + x}}));
        pipeline.update(lab, {"ppv2_bokeh"});
    }
    lab.configure(antialiased);
    const Pane pane{"ppv2_bokeh"};
    pipeline.finish(lab, pane).finish();
    CHECK(pipeline.shown().read() == direct);
}

TEST_CASE_FIXTURE(Gpu, "a moving view has motion vectors, and its clamped history leaves no trail") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(10 * metres_per_px), unlit(glm::vec3(1)));
    Lab lab(catalog(), input_of(scene), antialiased);
    lab.settle().finish();
    const glm::dvec3 step(-8 * metres_per_px, 0, 0);
    lab.configure(antialiased.with({{"camera.position", step}, {"camera.target", step + glm::dvec3(0, 0, -2)}}));
    lab.shot().advance();
    CHECK(lab.shot().frame().history_weight > 0.5);
    CHECK(lab.shot().frame().motion.texture->read_texel({56, 48}).x * size.x == roughly(8).epsilon(0.01));
    CHECK(lab.shot().frame().color.texture->read_texel({63, 48}).r == roughly(1).epsilon(0.01));
    CHECK(lab.shot().frame().color.texture->read_texel({41, 48}).r == 0);
}

TEST_CASE_FIXTURE(Gpu, "on thin geometry under jitter, the temporal filter at least halves the CoC's flicker") {
    Lab lab(catalog(), wires(), antialiased);
    const auto flicker = [&](const std::string& buffer) {
        const Pane pane{"ppv2_bokeh", buffer};
        Pipeline pipeline;
        pipeline.finish(lab, pane).finish();
        Image last = pipeline.shown().read();
        double change = 0;
        for (int frame = 0; frame < 26; ++frame) {
            pipeline.jitter(lab);
            const Image next = pipeline.shown().read();
            for (std::size_t i = 0; i < next.values.size(); ++i) change += std::abs(next.values[i] - last.values[i]);
            last = next;
        }
        return change;
    };
    const double raw = flicker("coc");
    const double steady = flicker("steady_coc");
    MESSAGE("flicker with the filter, as a share of without: ", steady / raw);
    CHECK(raw > 1000);
    CHECK(steady < 0.5 * raw);
}

TEST_CASE_FIXTURE(Gpu, "the reference spreads a point into the lens formula's disc, and keeps its light") {
    for (const float z : {1.0F, 8.0F}) {
        Scene scene;
        add_card(scene, {0, 0, -z}, glm::vec2(0.5F * z * metres_per_px), unlit(glm::vec3(100)));
        Lab lab(catalog(), input_of(scene),
                plain_view(size).with({{"lens.fstop", 0.1}, {"reference.samples", 1024.0}}));
        const double wanted = 0.05 * 0.05 / (2 * 0.1 * 0.024 * 2) * std::abs(z - 2) / z * size.y;
        const Image disc = render(lab, {"reference"});
        // An even disc's variance is a quarter of its radius squared; the point and the pixel add 5/12.
        const glm::dvec2 radius = 2.0 * glm::sqrt(moments(disc).variance - 5.0 / 12);
        CHECK(std::abs(radius.x - wanted) < 0.5);
        CHECK(std::abs(radius.y - wanted) < 0.5);
        CHECK(*render(lab, {"reference", "mean"}).at(48 + static_cast<int>(wanted) + 2, 48) == 0);
        CHECK(*disc.at(48 + static_cast<int>(wanted) + 4, 48) == 0);
        CHECK(moments(disc).sum == roughly(400).epsilon(0.01));
    }
}

TEST_CASE_FIXTURE(Gpu, "the reference honours blades, rotation and squeeze, and is sharp at the focus") {
    Scene scene;
    add_card(scene, {0, 0, -200}, glm::vec2(100 * metres_per_px), unlit(glm::vec3(100)));
    const Settings wide = plain_view(size).with({{"lens.fstop", 0.1}, {"reference.samples", 512.0}});
    Lab lab(catalog(), input_of(scene), wide.with({{"lens.squeeze", 2.0}}));
    const Moments oval = moments(render(lab, {"reference"}));
    CHECK(std::sqrt(oval.variance.y / oval.variance.x) == roughly(2).epsilon(0.02));
    lab.configure(wide.with({{"lens.blades", 3.0}, {"lens.rotation", 90.0}}));
    const Image triangle = render(lab, {"reference"});
    CHECK(*triangle.at(48, 48 + 18) > 0);
    CHECK(*triangle.at(48, 48 - 18) == 0);
    lab.configure(wide.with({{"lens.focus", 200.0}}));
    CHECK(*render(lab, {"reference"}).at(48, 48) == roughly(100).epsilon(0.01));
}

}  // namespace doflab::test
