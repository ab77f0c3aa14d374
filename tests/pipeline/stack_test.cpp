#include "base/names.hpp"
#include "gpu_support/models.hpp"
#include "image/srgb.hpp"
#include "image/write.hpp"
#include "pipeline/reference_pane.hpp"
#include "scoring/comparison.hpp"
#include "scoring/fault_search.hpp"
#include "stored/open.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

/// Folders of the user's, and a wall that gives the light (2, 0.5, 0.125).
struct Stack : Gpu {
    Scratch folder;

    void add(const std::string& id, const std::string& head, const std::string& reads, const std::string& color) const {
        folder.write(
            id + "/technique.toml",
            fmt::format("{}\n[[passes]]\nname = 'Only'\nshader = 'a.frag'\nreads = [{}]\nwrites = ['result']\n", head,
                        reads));
        folder.write(id + "/a.frag", "void main() { out_result = vec4(" + color + ", 1.0); }");
    }
    static std::shared_ptr<const Input> wall() {
        Scene scene;
        add_card(scene, {0, 0, -2}, glm::vec2(9), unlit({2, 0.5, 0.125}));
        return input_of(scene);
    }
    /// The green of the screen, from 0 to 255.
    static double shown(Lab& lab, const Pane& pane) {
        Pipeline pipeline;
        pipeline.finish(lab, pane).finish();
        return pipeline.picture(lab, false).at(4, 4)[1];
    }
    static bool is_level(double found, double encoded) { return std::abs(found - 255 * encoded) <= 1; }
};

TEST_CASE_FIXTURE(Stack, "the tone map is applied once, after the exposure and before what works on screen colour") {
    add("halve", "effect = 'grading'\nworks_on = 'screen'", "'color'", "0.5 * texture(in_color, uv).rgb");
    const Catalog own({folder.path()});
    Lab lab(own, wall(), plain_view({8, 8}).with({{"display.tonemap", "reinhard"}, {"display.exposure", 2.0}}));
    const double mapped = srgb_encode(2.0F / 3);
    for (const char* stack : {"none", "tone_map", "tone_map+tone_map", "color_grade"})
        CHECK_MESSAGE(is_level(shown(lab, {stack}), mapped), std::string(stack));
    CHECK(is_level(shown(lab, {"halve+tone_map"}), srgb_encode(0.5F)));  // the wrong order runs too
    CHECK(is_level(shown(lab, {"halve"}), mapped / 2));
    CHECK(is_level(shown(lab, {"tone_map+halve", "tone_map/result"}), mapped));
    CHECK(is_level(shown(lab, {"halve", "", {{"tone_map.curve", "clamp"}}}), 0.5));
    CHECK(is_level(shown(lab, {"none", "", {{"tone_map.curve", "hable"}}}), srgb_encode(0.7133F)));
}

TEST_CASE_FIXTURE(Stack, "a stack of format 3 with a tone map of the user's own keeps its picture") {
    add("tone_map", "format = 3\nimitates_lens = false", "'color'",
        "texture(in_color, uv).rgb / (1.0 + texture(in_color, uv).rgb)");
    const Catalog own({folder.path()});
    const Document stored = read_stored_document(
        parse_toml(
            "format = 3\ndisplay.tonemap = 'clamp'\ndisplay.exposure = 1.0\n[[panes]]\ntechnique = 'catlike+tone_map'",
            "a.toml"),
        own.schema(), {});
    Lab lab(own, wall(), stored.settings.with(plain_view({8, 8})).with({{"display.exposure", 1.0}}));
    CHECK(is_level(shown(lab, stored.panes.at(0)), srgb_encode(2.0F / 3)));
}

TEST_CASE_FIXTURE(Stack, "changing the last stage runs no earlier one") {
    Lab lab(catalog(), wall(), plain_view({32, 32}));
    Pipeline pipeline;
    pipeline.finish(lab, {"catlike+pyramid_bloom+color_grade"}).finish();
    pipeline.update(lab, {"catlike+pyramid_bloom+color_grade", "", {{"color_grade.contrast", 1.5}}});
    CHECK(pipeline.result().passes_run == 1);
    pipeline.update(lab, {"catlike+pyramid_bloom+film_look"});
    CHECK(pipeline.result().passes_run == 1);
}

TEST_CASE_FIXTURE(Stack, "a stack is scored against the stack of its truths, which share their draws") {
    const Pane truths = reference_for(catalog(), {"gtao+depth_fog+layered+velocity_blur+pyramid_bloom+color_grade"});
    CHECK(truths.technique == "traced_occlusion+depth_fog+reference+shutter+glare+color_grade");
    Lab lab(catalog(), wall(), plain_view({8, 8}).with({{"reference.samples", 4.0}}));
    const Plan plan = plan_of(catalog(), lab.view(), truths);
    CHECK(plan.drawing == catalog().find("reference"));
    CHECK(plan.draws == 4);
    CHECK((plan.shutter && plan.ray_m > 0 && plan.on_each_draw.size() == 3 && plan.on_frame.size() == 3));
    CHECK(max_difference(render(lab, {"traced_occlusion+reference+shutter+glare+supersampled"}),
                         glm::vec3(2, 0.5, 0.125)) < 0.01);
    CHECK(!has_reference_for(lab, {"depth_fog+color_grade"}));
}

TEST_CASE_FIXTURE(Stack, "a technique reads an earlier one's buffer, a picture and a table") {
    add("open", "imitates_lens = false", "'shade = occlusion/occlusion'", "0.25 * texture(in_shade, uv).rrr");
    add("stamp", "imitates_lens = false\n[parameters.paper]\nfile = 'picture'", "'paper'", "texture(in_paper, uv).rgb");
    const Catalog own({folder.path()});
    Lab lab(own, wall(), plain_view({8, 8}).with({{"display.tonemap", "clamp"}}));
    CHECK(max_difference(render(lab, {"gtao+open"}), glm::vec3(0.25)) < 0.001);
    CHECK(contains(error_of([&] { render(lab, {"open+gtao"}); }), "nothing before it in the stack"));
    const Path paper = folder.write("paper.exr", encode_exr(flat({2, 2}, {1, 2, 3})));
    CHECK(max_difference(render(lab, {"stamp", "", {{"stamp.paper", to_text(paper)}}}), glm::vec3(1, 2, 3)) == 0);
    // It puts red in the place of green.
    const Path table = folder.write("a.cube", "LUT_3D_SIZE 2\n" + replaced("abababab", "ab", "0 0 0\n0 1 0\n"));
    CHECK(shown(lab, {"color_grade", "", {{"color_grade.lut", to_text(table)}}}) == 255);
}

TEST_CASE_FIXTURE(Stack, "an effect with its own truth and a fault is only files, and is scored") {
    folder.write("dusk/effect.toml", R"(place = 2.5
truth = "true_dusk"
views.wall.input.scene = "wall.obj"
[[faults]]
name = "dark_enough"
holds_when = "half of the light is gone"
view = "wall"
measure = "light_gained"
limit = 0.01
advice = "Take more away."
)");
    folder.write("dusk/wall.obj", "v -9 -9 -2\nv 9 -9 -2\nv 0 9 -2\nf 1 2 3\n");
    add("true_dusk", "effect = 'dusk'", "'color'", "0.5 * texture(in_color, uv).rgb");
    add("early_dusk", "effect = 'dusk'", "'color'", "0.75 * texture(in_color, uv).rgb");
    const Catalog own({folder.path()});
    REQUIRE(own.problems().empty());
    CHECK(own.comparable_ids("dusk") == std::vector<std::string>{"early_dusk"});

    const Settings view = plain_view({16, 16}).with({{"display.tonemap", "clamp"}, {"display.exposure", -1.0}});
    Lab lab(own, wall(), view);
    Comparison comparison;
    compare(lab, view, {{"early_dusk"}}, false, comparison).finish();
    CHECK(comparison.references.at(0).pane.technique == "true_dusk");
    double squares = 0;
    for (const float light : {1.0F, 0.25F, 0.0625F})
        squares += std::pow(srgb_encode(0.75F * light) - srgb_encode(0.5F * light), 2) / 3;
    CHECK(comparison.scored_panes.at(0).scores.psnr == roughly(-10 * std::log10(squares)).epsilon(0.02));

    FaultReport report;
    FaultSearch search(own);
    search.find(effect_with_faults(own, {"early_dusk"}), {"early_dusk"}, report).finish();
    CHECK(report.findings.at(0).figure == roughly(0.5).epsilon(0.01));
    CHECK((!report.findings.at(0).ok && report.findings.at(0).message.ends_with("Take more away.")));

    folder.write("dusk/effect.toml",
                 "place = 2.5\n[[faults]]\nname = 'x'\nholds_when = ''\nlimit = 1\nview = 'nowhere'");
    CHECK(contains(error_of([&] { Catalog({folder.path()}).effect("dusk"); }), "effect.toml:6: "));
}

TEST_CASE_FIXTURE(Stack, "normals and the ambient share are drawn only for a stack that reads them") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(9), {.base_color = {0.5, 0.5, 0.5, 1}});
    const Settings view = plain_view({9, 9}).with({{"camera.position", glm::dvec3(1.2, 0, -0.4)},
                                                   {"camera.target", glm::dvec3(0, 0, -2)},
                                                   {"scene.light", "direct"},
                                                   {"sun.azimuth", 0.0},
                                                   {"sun.intensity", 3.0}});
    Lab lab(catalog(), input_of(scene), view.with({{"sun.intensity", 0.0}}));
    const Image skylit = render(lab, {"none"});
    CHECK(!lab.shot().frame().normal.texture);
    CHECK(!lab.shot().frame().ambient.texture);
    lab.configure(view);
    CHECK(max_difference(render(lab, {"none", "normal"}), glm::vec3(-0.6, 0, 0.8)) < 0.002);
    CHECK(*render(lab, {"none", "ambient"}).at(4, 4) == roughly(*skylit.at(4, 4)).epsilon(0.15));
    CHECK(*render(lab, {"none"}).at(4, 4) > *skylit.at(4, 4) + 0.1);
}

TEST_CASE_FIXTURE(Stack, "a morph and a joint move a mesh on the GPU, with motion and for rays") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(0.1F), unlit(glm::vec3(1)));
    Mesh& mesh = scene.meshes.at(0);
    mesh.bind.morph_targets = 1;
    for (const glm::vec3 position : mesh.positions) {
        mesh.bind_vertices.push_back(static_cast<float>(mesh.bind_vertices.size()));
        mesh.bind.texels.insert(mesh.bind.texels.end(), {scene.instances.at(0).scene_from_mesh * glm::vec4(position, 1),
                                                         {0, 0, 1, 0},
                                                         {1, 0, 0, 0},
                                                         {1, 0, 0, 0},
                                                         {0, 0.2, 0, 0},
                                                         {}});
    }
    add_card(scene, {0, 0, -2.05}, glm::vec2(9), unlit(glm::vec3(0)));
    scene.pose.time_s = 0;
    scene.rig = {.nodes = {{}, {}},
                 .tracks = {{.node = 1, .times_s = {0, 1}, .values = {0, 0, 0, 0.4, 0, 0}},
                            {.property = Track::Property::weights, .times_s = {0, 1}, .values = {0, 1}}},
                 .seconds = 1,
                 .movers = {{.instance = 0, .joints = {{0}, {1}}, .morph_track = 1}}};
    // A pixel is a centimetre.
    Lab lab(
        catalog(), input_of(scene),
        plain_view({96, 96}).with(
            {{"scene.time", 0.5}, {"move.fps", 10.0}, {"scene.occlusion_radius", 0.2}, {"reference.samples", 32.0}}));
    const Moments light = moments(render(lab, {"none"}));
    CHECK(light.sum == 400);
    CHECK(glm::distance(light.center, glm::dvec2(48 + 20, 48 + 10)) < 0.75);
    CHECK(96 * *render(lab, {"none", "motion.r"}).at(68, 58) == roughly(4).epsilon(0.01));
    CHECK(96 * *render(lab, {"none", "motion.g"}).at(68, 58) == roughly(2).epsilon(0.01));
    const Image open = render(lab, {"traced_occlusion", "occlusion"});
    CHECK(*open.at(78, 58) < 0.8);
    CHECK(*open.at(37, 48) == 1);
}

TEST_CASE_FIXTURE(Stack, "occlusion leaves a see-through surface's own light alone") {
    const Material red{.base_color = {1, 0, 0, 1}, .unlit = true};
    Scene scene;
    add_card(scene, {0, 0, -2.05}, glm::vec2(9), red);
    add_card(scene, {-1, 0, -2}, glm::vec2(1), red);
    Lab bare(catalog(), input_of(scene), plain_view({32, 32}).with({{"scene.occlusion_radius", 0.3}}));
    const float open = *render(bare, {"gtao"}).at(16, 16);
    CHECK(open < 0.95);
    add_card(scene, {0, 0, -1}, glm::vec2(9),
             {.base_color = {0, 1, 0, 0.5}, .alpha_mode = AlphaMode::blend, .unlit = true});
    Lab veiled(catalog(), input_of(scene), plain_view({32, 32}).with({{"scene.occlusion_radius", 0.3}}));
    const Image picture = render(veiled, {"gtao"});
    CHECK(picture.at(16, 16)[0] == roughly(open / 2).epsilon(0.01));
    CHECK(picture.at(16, 16)[1] == roughly(0.5).epsilon(0.01));
}

TEST_CASE_FIXTURE(Stack, "fxaa gets a frame with no anti-aliasing, and the other panes keep theirs") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(0.1025F), unlit(glm::vec3(1)));
    Lab lab(catalog(), input_of(scene), plain_view({96, 96}).with({{"scene.antialiasing", "temporal"}}));
    CHECK(*render(lab, {"fxaa", "color"}).at(58, 48) == 0);
    CHECK(*render(lab, {"none"}).at(58, 48) == roughly(0.25).epsilon(0.3));
}

}  // namespace
}  // namespace doflab::test
