#include "base/text.hpp"
#include "gpu_support/gpu.hpp"
#include "lab/lens_settings.hpp"
#include "optics/glass_lens.hpp"
#include "support/damage.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

Lens lens_with(const Settings& settings) {
    return lens_of(core_schema().fallbacks().with({{"lens.focus", 2.0}}).with(settings));
}

std::string refusal(const std::string& table) {
    try {
        parse_glass_design(table, "a.dat");
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

constexpr const char* singlet = "# a lens\n50.5 4 1.5 20\n-50 2 1 20\n0 0 0 10\n";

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

TEST_CASE("a lens table means the same however it is saved") {
    const double length = parse_glass_design(singlet, "a").focal_length();
    for (const char* saved : {"\xEF\xBB\xBF"
                              "50.5\t4\t1.5\t20 # caf\xC3\xA9\r\n\r\n-50\t2\t1\t20\r\n0\t0\t0\t10",
                              "50.5,4,1.5,20\n-50,2,1,20\n0,0,0,10\n", "50,5;4;1,5;20\r-50;2;1;20\r0;0;0;10\r",
                              "50,5 4 1,5 0 20\n-50 2 1 0 20\n0 0 0 0 10\n"})
        CHECK(parse_glass_design(decode_text(saved), "a").focal_length() == length);
}

TEST_CASE("a broken or impossible table is refused with its line and the cause") {
    const std::string stop = "0 0 0 10\n";
    for (const auto& [table, message] : std::map<std::string, std::string>{
             {"\n50 4 glass 20\n", "a.dat:2: \"glass\" is not a number"},
             {"50 4 1.5\n", "a.dat:1: a surface has 4 numbers"},
             {"5 4 1.5 20\n", "a.dat:1: a sphere of radius 5 cannot be 20 across"},
             {"50 -4 1.5 20\n", "a.dat:1: the thickness is negative"},
             {"50 4 0.5 20\n", "a.dat:1: the index is 0.5"},
             {"50 4 1.5 20\n-50 2 1 20\n", "a.dat:2: the table ends without a stop"},
             {singlet + stop, "a.dat:5: this is a second stop"},
             {stop + "-50 4 1.5 20\n50 0 1 20\n", "a.dat:3: these surfaces do not bring light to a focus"},
             {stop + "50 4 1.5 20\n", "a.dat:2: the last surface must be followed by air"},
             {"# nothing\n", "a.dat: holds no surfaces"}}) {
        CHECK(refusal(table).substr(0, message.size()) == message);
    }
    std::mt19937 random(5);
    for (int round = 0; round < 500; ++round) {
        const std::string message = refusal(damaged(singlet, random));
        CHECK((message.empty() || message.starts_with("a.dat")));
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
