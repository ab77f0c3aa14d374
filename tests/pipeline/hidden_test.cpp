// What one colour and one depth cannot hold: passes on many draws, fog, and see-through surfaces.
#include "gpu_support/gpu.hpp"
#include "metrics/metrics.hpp"
#include "scoring/comparison.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

constexpr glm::ivec2 size(96, 96);  // a pixel is 1 cm at 2 m
const Settings view = plain_view(size).with({{"lens.fstop", 0.15}});
const Settings temporal = view.with({{"scene.antialiasing", "temporal"}});
/// It makes a black wall at 20 m white, and leaves alone what is at 2 m.
const Settings fog{
    {"depth_fog.mode", "linear"}, {"depth_fog.start", 5.0}, {"depth_fog.end", 10.0}, {"depth_fog.density", 1.0}};

Material veil(glm::vec3 color, float alpha) {
    return {.base_color = {color, alpha}, .alpha_mode = AlphaMode::blend, .unlit = true};
}

Scene wall(glm::vec3 color) {
    Scene scene;
    add_card(scene, {0, 0, -20}, glm::vec2(20), unlit(color));
    return scene;
}

/// Blurred bars before sharp stripes, and a far light.
std::shared_ptr<const Input> fence() {
    Scene scene = wall(glm::vec3(0.1F));
    for (int i = -4; i <= 4; ++i) {
        const auto at = static_cast<float>(i);
        add_card(scene, {0.09F * at, -0.2F, -2}, {0.025F, 0.25F}, unlit({0.9F, i % 2 == 0 ? 0.8F : 0.1F, 0.2F}));
        if (i % 2 == 0) add_card(scene, {0.053F * at, -0.1F, -1}, {0.015F, 0.14F}, unlit({0.1F, 0.2F, 0.7F}));
    }
    add_card(scene, {1, 2.5F, -19}, glm::vec2(0.15F), unlit(glm::vec3(12)));
    return input_of(scene);
}

}  // namespace

TEST_CASE_FIXTURE(Gpu, "one view is layered, and more views close in on the reference") {
    Lab lab(catalog(), fence(), temporal.with({{"reference.samples", 1024.0}}));
    const auto views = [&](double count) { return render(lab, {"multiview", "", {{"multiview.views", count}}}); };
    const Image reference = render(lab, {"reference"});
    const Image one = views(1);
    CHECK(one == render(lab, {"layered"}));
    const double four = psnr(views(4), reference);
    CHECK(four > psnr(one, reference) + 2);
    CHECK(psnr(views(32), reference) > four + 2);
}

TEST_CASE_FIXTURE(Gpu, "many draws keep a flat colour flat, at any size and after a resize") {
    const glm::vec3 color(0.8F, 0.4F, 0.1F);
    Lab lab(catalog(), input_of(wall(color)), view);
    for (const char* id : {"multiview", "reference"}) {
        Pipeline pipeline;
        for (const glm::ivec2 frame : {glm::ivec2(1, 1), {2, 7}, {61, 33}}) {
            INFO(id, " ", frame.x);
            lab.configure(plain_view(frame).with({{"lens.fstop", 0.1}, {"reference.samples", 40.0}}));
            const Pane pane{id, "", {{"multiview.views", 3.0}}};
            pipeline.finish(lab, pane).finish();
            CHECK(pipeline.shown().read().width == frame.x);
            CHECK(max_difference(pipeline.shown().read(), color) < 0.005);
        }
    }
}

TEST_CASE_FIXTURE(Gpu, "a see-through surface has a layer of its own, and keeps its own blur") {
    Scene scene = wall(glm::vec3(0.2F));
    add_card(scene, {-0.5F, 0, -2}, {0.5F, 1}, veil(glm::vec3(1), 0.5F));
    Lab lab(catalog(), input_of(scene), view);
    CHECK(*render(lab, {"none", "depth"}).at(20, 48) == roughly(20));
    CHECK(*render(lab, {"none", "transparent_depth"}).at(20, 48) == roughly(2).epsilon(0.005));
    CHECK(*render(lab, {"none", "transparent"}).at(20, 48) == roughly(0.5).epsilon(0.005));
    CHECK(*render(lab, {"none", "opaque"}).at(20, 48) == roughly(0.1).epsilon(0.005));

    const auto edge = [&](const Pane& pane) {
        const Image result = render(lab, pane);
        return *result.at(47, 48) - *result.at(48, 48);
    };
    CHECK(edge({"layered"}) == roughly(0.4).epsilon(0.02));
    CHECK(edge({"multiview", "", {{"multiview.views", 4.0}}}) == roughly(0.4).epsilon(0.02));
    CHECK(edge({"layered", "", {{"layered.transparent", false}}}) < 0.1);
    CHECK(edge({"urp_bokeh"}) < 0.1);
}

TEST_CASE_FIXTURE(Gpu, "a nearly opaque blended surface writes depth, and a scene without glass has no layer") {
    Scene scene = wall(glm::vec3(0.2F));
    Lab plain(catalog(), input_of(scene), view);
    plain.settle().finish();
    CHECK(!plain.shot().frame().transparent.texture);

    add_card(scene, {-0.5F, 0, -2}, {0.5F, 1}, veil(glm::vec3(1), 0.97F));
    Lab lab(catalog(), input_of(scene), view);
    CHECK(*render(lab, {"none", "depth"}).at(20, 48) == roughly(2));
    CHECK(*render(lab, {"none"}).at(20, 48) == roughly(0.976).epsilon(0.002));
}

TEST_CASE_FIXTURE(Gpu, "fog keeps anti-aliased edges, still and moving, unless it is told to come last") {
    const auto bars = [](float brightness) {
        Scene scene = wall(glm::vec3(brightness));
        for (int i = -3; i <= 3; ++i)
            add_card(scene, {0.113F * static_cast<float>(i), 0, -2}, {0.024F, 1}, unlit(glm::vec3(0.3F)));
        return input_of(scene);
    };
    Lab foggy(catalog(), bars(0), temporal);
    Lab white(catalog(), bars(1), temporal);
    const Pane pane{"depth_fog", "", fog};
    const Image wanted = render(white, {"none"});
    CHECK(max_difference(render(foggy, pane), wanted) < 0.01);
    const Pane last{"depth_fog", "", fog.with({{"depth_fog.before_antialiasing", false}})};
    CHECK(max_difference(render(foggy, last), wanted) > 0.2);

    Pipeline with_fog;
    Pipeline without;
    const Pane none{"none"};
    with_fog.finish(foggy, pane).finish();
    without.finish(white, none).finish();
    for (const double x : {0.004, 0.011, 0.023}) {
        for (Lab* lab : {&foggy, &white}) {
            lab->configure(temporal.with({{"camera.position", glm::dvec3(x, 0, 0)}}));
            lab->shot().advance();
        }
        with_fog.update(foggy, pane);
        without.update(white, none);
        CHECK(max_difference(with_fog.shown().read(), without.shown().read()) < 0.01);
    }
    white.configure(temporal.with({{"lens.focus", 1.0}, {"reference.samples", 64.0}}));
    foggy.configure(white.view().settings);
    CHECK(max_difference(render(foggy, {"depth_fog+reference", "", fog}), render(white, {"reference"})) < 0.01);
}

TEST_CASE_FIXTURE(Gpu, "glass takes the fog of its own depth") {
    Scene scene = wall(glm::vec3(0));
    add_card(scene, {0, 0, -2}, glm::vec2(1), veil(glm::vec3(0.2F), 0.5F));
    Lab lab(catalog(), input_of(scene), view);
    CHECK(max_difference(render(lab, {"depth_fog", "", fog}), glm::vec3(0.6F)) < 0.005);
}

TEST_CASE_FIXTURE(Gpu, "a chain with fog is scored against the reference with that fog") {
    const Pane chain{"depth_fog+layered", "", fog.with({{"layered.quality", "low"}})};
    CHECK(reference_for(catalog(), chain) == Pane{"depth_fog+reference", "", fog});
    CHECK(reference_for(catalog(), {"catlike"}) == Pane{"reference"});

    const Settings settings = temporal.with({{"reference.samples", 64.0}});
    Lab lab(catalog(), fence(), settings);
    Comparison comparison;
    compare(lab, settings, {chain, {"layered"}}, false, comparison).finish();
    REQUIRE(comparison.references.size() == 2);
    CHECK(comparison.reference(comparison.scored_panes[0]).pane.technique == "depth_fog+reference");
    CHECK(comparison.scored_panes[0].scores.psnr > 20);
    CHECK(score(comparison.scored_panes[0].picture, comparison.references[0].picture).psnr < 12);
}

TEST_CASE_FIXTURE(Gpu, "the reference knows its own noise, and can go on until scores are clear of it") {
    Settings settings = temporal.with({{"reference.samples", 4096.0}});
    Lab lab(catalog(), fence(), settings);
    const auto reference_with = [&](double samples) {
        lab.set_samples(samples);
        ReferencePicture reference{.pane = {reference_id}};
        render_reference(lab, reference).finish();
        return reference;
    };
    const ReferencePicture clean = reference_with(4096);
    for (const double samples : {16.0, 64.0, 256.0}) {
        INFO(samples);
        const ReferencePicture reference = reference_with(samples);
        const double real = score(reference.picture, clean.picture).psnr;
        CHECK(reference.psnr < real + 2);
        CHECK(reference.psnr > real - 7);
    }

    settings["reference.samples"] = 4.0;
    const auto near_noise = [&] {
        lab.configure(settings);
        Comparison comparison;
        compare(lab, settings, {{"layered"}}, false, comparison).finish();
        return comparison.is_near_noise(comparison.scored_panes.at(0));
    };
    CHECK(near_noise());
    clean_reference(lab, settings, {{"layered"}}).finish();
    CHECK(settings.number("reference.samples") > 4);
    CHECK(!near_noise());
}

}  // namespace doflab::test
