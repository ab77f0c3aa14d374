#include "gpu_support/gpu.hpp"
#include "pipeline/panes.hpp"
#include "pipeline/reel.hpp"
#include "scoring/reference.hpp"
#include "support/roughly.hpp"

namespace doflab::test {
namespace {

/// A red subject in focus at 2 m, and a green card behind it at 4 m.
struct Portrait : Gpu {
    static std::shared_ptr<const Input> input() {
        Scene scene;
        add_card(scene, {-0.2, 0, -2}, glm::vec2(0.2F), unlit({1, 0, 0}));
        add_card(scene, {0.4, 0, -4}, glm::vec2(0.4F), unlit({0, 1, 0}));
        return input_of(scene);
    }
    const Settings view = plain_view({96, 48}).with({{"lens.fstop", 0.5},
                                                     {"reference.samples", 8.0},
                                                     {"scene.antialiasing", "temporal"},
                                                     {"camera.near", 0.1},
                                                     {"camera.far", 100.0}});
    const Settings longer{{"lens.focal_length", 100.0}};
    Lab lab{catalog(), input(), view};
};

}  // namespace

TEST_CASE_FIXTURE(Portrait, "a pane's own focal length gives what the shared one would, and leaves other panes alone") {
    const Image before = render(lab, {"catlike"});
    Lab whole(catalog(), input(), view.with(longer));
    for (const char* technique : {"catlike", "ppv2_bokeh", "reference"})
        CHECK(max_difference(render(lab, {technique, "", longer}), render(whole, {technique})) == 0);
    CHECK(render(lab, {"catlike"}) == before);

    // As the editor does it, piece by piece.
    const Pane pane{"catlike", "", {{"lens.focal_length", 70.0}}};
    Pipeline pipeline;
    pipeline.update(lab, pane);
    while (pipeline.is_rough(lab)) pipeline.refine(lab);
    CHECK(max_difference(pipeline.shown().read(), render(lab, pane)) == 0);

    const Settings orbit = view.with({{"move.kind", "orbit"}, {"move.seconds", 0.2}});
    Reel both(catalog(), input(), orbit, {{"none"}, {"none", "", longer}}, nullptr);
    Reel one(catalog(), input(), orbit.with(longer), {{"none"}}, nullptr);
    for (int frame = 0; frame < 3; ++frame) {
        both.shoot(frame).finish();
        one.shoot(frame).finish();
    }
    CHECK(moments(both.pipeline(1).shown().read()).center.x ==
          roughly(moments(one.pipeline(0).shown().read()).center.x).epsilon(0.01));
}

TEST_CASE_FIXTURE(Portrait,
                  "a longer lens that steps back keeps the subject's size and its focus, and enlarges the background") {
    const Pane kept{"none", "", longer.with({{"lens.keep_size", true}})};
    const auto area = [&](const Pane& pane, int channel) {
        const Image picture = render(lab, pane);
        double sum = 0;
        for (std::size_t i = channel; i < picture.values.size(); i += 3) sum += picture.values[i];
        return sum;
    };
    CHECK(area(kept, 0) == roughly(area({"none"}, 0)).epsilon(0.02));
    CHECK(area(kept, 1) ==
          roughly(area({"none"}, 1) * 16 / 9).epsilon(0.03));  // (100 mm / 6 m) over (50 mm / 4 m), squared
    CHECK(lab.view_of(reference_for(catalog(), kept)).setup.lens.focus_m == 4);
}

TEST_CASE("labels show what differs between panes") {
    const Document document{
        {{"lens.focal_length", 50.0}, {"lens.fstop", 2.0}, {"lens.focus", 3.0}},
        {{"a", "", {{"lens.focal_length", 85.0}, {"lens.fstop", 2.0}}}, {"a"}, {"a", "", {{"pane.caption", "Mine"}}}}};
    CHECK(pane_detail(catalog(), document.panes[0], document) == "85 mm, f/2");
    CHECK(pane_detail(catalog(), document.panes[1], document) == "50 mm");
    CHECK(pane_title(catalog(), document.panes[2]) == "Mine");
    CHECK(repeat_marks({"a", "b", "a"}) == std::vector<std::string>{" (1)", "", " (2)"});
}

}  // namespace doflab::test
