// The layered techniques against the real lens, and the short one against its promise to be short.
#include "gpu_support/gpu.hpp"
#include "metrics/metrics.hpp"

namespace doflab::test {
namespace {

/// A chequered card in focus, a ramp of stripes through it, lights far behind, and a post before the card.
Scene deep_scene() {
    Scene scene;
    add_card(scene, {0, 0, -30}, glm::vec2(20), unlit({0.05, 0.08, 0.15}));
    for (int i = 0; i < 16; ++i) {
        const auto step = static_cast<float>(i);
        const float z = 1.2F * std::pow(1.12F, step);
        add_card(scene, {z * (0.045F * step - 0.35F), z * -0.14F, -z}, {0.018F * z, 0.07F * z},
                 unlit(i % 2 == 0 ? glm::vec3(0.9, 0.7, 0.2) : glm::vec3(0.1, 0.5, 0.3)));
        const glm::vec2 square(i % 4, i / 4);
        add_card(scene, glm::vec3(0.12F * square, -2), glm::vec2(0.06F),
                 unlit(glm::vec3((i + i / 4) % 2 == 0 ? 0.9 : 0.1)));
        if (i < 4) add_card(scene, {3.6F * step - 6, 3, -20}, glm::vec2(0.1F), unlit({20, 14, 8}));
    }
    add_card(scene, {0.09F, 0, -1}, {0.012F, 1}, unlit({0.6, 0.05, 0.05}));
    return scene;
}

}  // namespace

TEST_CASE_FIXTURE(Gpu, "layered and layered_simple keep their scores against the reference") {
    Lab lab(catalog(), input_of(deep_scene()),
            plain_view({160, 96}).with({{"lens.fstop", 0.25}, {"reference.samples", 512.0}}));
    const auto picture = [&](const Pane& pane) {
        Pipeline pipeline;
        pipeline.finish(lab, pane).finish();
        return to_float(pipeline.picture(lab));
    };
    const Image truth = picture({"reference"});
    // Each floor is half a decibel under what was measured.
    for (const std::string id : {"layered", "layered_simple"}) {
        INFO(id);
        const double found_db = psnr(picture({id}), truth);
        CHECK(found_db > (id == "layered" ? 29.3 : 25.7));
        for (const std::string idea : {"sprites", "see_through", "continue_hidden"}) {
            if (catalog().find(id)->manifest.find_parameter(idea) == nullptr) continue;
            const Pane without{id, "", {{fmt::format("{}.{}", id, idea), false}}};
            CHECK_MESSAGE(psnr(picture(without), truth) < found_db - 0.5, "without ", idea);
        }
    }
}

TEST_CASE_FIXTURE(Gpu, "layered keeps glass in focus sharp behind thin smoke, with and without anti-aliasing") {
    Scene scene;
    add_card(scene, {0, 0, -30}, glm::vec2(20), unlit(glm::vec3(0)));
    add_card(scene, {1.003F, 0, -2}, glm::vec2(1),
             {.base_color = {1, 1, 1, 0.8}, .alpha_mode = AlphaMode::blend, .unlit = true});
    add_card(scene, {0, 0, -1}, glm::vec2(2),
             {.base_color = {0, 0, 0, 0.3}, .alpha_mode = AlphaMode::blend, .unlit = true});
    for (const char* antialiasing : {"off", "temporal"}) {
        Lab lab(catalog(), input_of(scene),
                plain_view({96, 64}).with({{"lens.fstop", 0.25}, {"scene.antialiasing", antialiasing}}));
        Pipeline pipeline;
        pipeline.finish(lab, {"layered"}).finish();
        const Image light = pipeline.shown().read();
        CHECK(*light.at(46, 32) < 0.005);
        CHECK(*light.at(49, 32) > 0.45);
    }
}

TEST_CASE("layered_simple has under 150 lines of GLSL, with all that it includes") {
    std::ptrdiff_t lines = 0;
    for (const Path& file : catalog().find("layered_simple")->files())
        lines += file.filename() == manifest_name ? 0 : std::ranges::count(read_file(file), '\n');
    CHECK(lines < 150);
}

}  // namespace doflab::test
