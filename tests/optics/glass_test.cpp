#include "gpu_support/gpu.hpp"
#include "optics/glass_views.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"
#include "view/lens_settings.hpp"

namespace doflab::test {
namespace {

Lens lens_with(const Settings& settings) {
    return lens_of(core_schema().fallbacks().with({{"lens.focus", 2.0}}).with(settings));
}

TEST_CASE("each bundled design has its published focal length and back focus") {
    const std::map<std::string, glm::dvec2> known{{"double_gauss", {50.358, 36.106}},
                                                  {"triplet", {100.005, 79.336}},
                                                  {"sonnar", {100.030, 48.366}},
                                                  {"petzval", {100.223, 58.886}},
                                                  {"telephoto", {249.567, 105.070}}};
    CHECK(bundled_designs().size() == known.size());
    for (const auto& [name, lengths] : known) {
        const auto design = lens_with({{"glass.design", name}}).design;
        CHECK(std::abs(design->focal_length() - lengths.x) < 1e-3);
        CHECK(std::abs(design->back_focus() - lengths.y) < 1e-3);
    }
}

TEST_CASE("the stop closes to the f-number, never opens past its own size, and the sensor is at the focus's image") {
    const GlassLens closed(lens_with({{"lens.fstop", 8.0}}));
    const auto from_focus = [&](double height) {
        return closed.follow({0, height}, {0, -height / 2000}, yellow_nm, 1e-6).value();
    };
    CHECK(from_focus(0.98 * 50 / 16).passed == 1);
    CHECK(from_focus(1.02 * 50 / 16).passed == 0);
    CHECK(std::abs(from_focus(0.3).on_sensor.y) < 1e-5);
    CHECK(GlassLens(lens_with({{"lens.fstop", 1.0}})).fstop() == roughly(2).epsilon(0.02));
    CHECK(GlassLens(lens_with({{"lens.focus", 0.5}})).image_scale() > 55);
    CHECK_THROWS_WITH(GlassLens(lens_with({{"lens.focus", 0.055}, {"glass.design", "telephoto"}})),
                      doctest::Contains("cannot focus"));
}

TEST_CASE("an Abbe number gives the step in index from the F line to the C line") {
    const GlassSurface flint{.index = 1.6, .abbe = 30};
    CHECK(flint.index_at(486.1) - flint.index_at(656.3) == roughly(0.02));
    CHECK(flint.index_at(yellow_nm) == 1.6);
}

TEST_CASE("a fisheye is refused with a focal length that can be drawn, and no bundled design is at any focal length") {
    const Scratch folder;
    // Muller's, from Smith's Modern Lens Design. It passes light up to 78° off the axis, and is drawn to about 48°.
    const Path fisheye = folder.write(
        "fisheye.dat",
        "30.2249 0.8335 1.62 30.34\n11.3931 7.4136 1 20.68\n75.2019 1.0654 1.639 17.8\n8.3349 11.1549 1 13.42\n"
        "9.5882 2.0054 1.654 9.02\n43.8677 5.3895 1 8.14\n0 1.4163 0 6.08\n29.4541 2.1934 1.517 5.96\n"
        "-5.2265 0.9714 1.805 5.84\n-14.2884 0.0627 1 5.96\n-22.3726 0.94 1.673 5.96\n-15.0404 0 1 6.52\n");
    const auto open = [](const std::string& design, double focal_length) {
        const CameraSetup setup{
            .lens = lens_with({{"glass.design", design}, {"lens.focal_length", focal_length}, {"lens.fstop", 4.0}})};
        return GlassViews(setup, {LensDraw{.weight = 1}}).radius();
    };
    const std::string refusal = error_of([&] { open(to_text(fisheye), 10); });
    REQUIRE(contains(refusal, "is a fisheye"));
    const double advised = std::stod(refusal.substr(refusal.rfind(" to ") + 4));
    CHECK(advised < 35);
    CHECK(open(to_text(fisheye), advised) > 0);
    for (const std::string& design : bundled_designs()) {
        for (const double focal_length : {12.0, 24.0, 50.0, 200.0}) CHECK_NOTHROW(open(design, focal_length));
    }
}

TEST_CASE_FIXTURE(Gpu, "through each design, an even field is 1 in the middle and darker in the corner") {
    const Settings view = plain_view({64, 36}).with(
        {{"scene.background", glm::dvec3(1)}, {"lens.focal_length", 85.0}, {"reference.samples", 64.0}});
    Scene scene;
    add_card(scene, {0, 0, 5}, glm::vec2(1), unlit(glm::vec3(0)));
    Lab lab(catalog(), input_of(scene), view);
    for (const std::string& design : bundled_designs()) {
        const Image field = render(lab, {"glass", "", {{"glass.design", design}}});
        CAPTURE(design);
        for (int channel = 0; channel < 3; ++channel) CHECK(field.at(32, 18)[channel] == roughly(1).epsilon(0.015));
        CHECK(field.at(0, 0)[1] < 0.9F);
    }
}

TEST_CASE_FIXTURE(Gpu, "a simple lens focuses blue nearer, so far lights get a blue rim and near ones a red") {
    const Scratch folder;
    const Path design = folder.write("flint.dat", "0 1 0 0 12\n52 3 1.6 40 14\n-400 0 1 0 14\n");
    const Settings view = plain_view({96, 96}).with(
        {{"glass.design", to_text(design)}, {"lens.focus", 0.5}, {"lens.sensor_height", 2.4}, {"lens.fstop", 8.0}});
    for (const float z : {0.36F, 0.7F}) {
        Scene scene;
        add_card(scene, {0, 0, -z}, glm::vec2(0.0006F * z), unlit(glm::vec3(100)));
        Lab lab(catalog(), input_of(scene), view);
        const auto spread = [&](const char* channel) { return moments(render(lab, {"glass", channel})).variance.x; };
        const double blue_over_red = spread("result.b") / spread("result.r");
        CHECK((z > 0.5F ? blue_over_red : 1 / blue_over_red) > 1.5);
    }
}

}  // namespace
}  // namespace doflab::test
