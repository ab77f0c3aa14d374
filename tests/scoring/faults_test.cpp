#include "scoring/fault_search.hpp"

#include "base/names.hpp"
#include "base/text.hpp"
#include "gpu_support/gpu.hpp"
#include "input/fault_views.hpp"
#include "metrics/light_shape.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

struct Faults : Gpu {
    FaultSearch search{catalog()};
    FaultReport report;

    std::string of(const Pane& pane) {
        search.find(effect_with_faults(catalog(), pane), pane, report).finish();
        std::vector<std::string> names;
        for (const Finding& finding : report.findings) {
            if (!finding.ok) names.push_back(finding.name);
        }
        return join(names, " ");
    }
};

}  // namespace

TEST_CASE_FIXTURE(Faults, "the real lens has no faults, and simple techniques have those that they are known for") {
    CHECK(of({"reference"}) == "");
    CHECK(of({"layered"}) == "");
    CHECK(of({"layered_simple"}) == "even_disc");  // its rim is soft
    CHECK(of({"none"}) == "blur_size even_disc soft_foreground");
    // The scene's cards and the painted ones are the same.
    CHECK(report.pictures.size() == fault_views().size());
    for (const FaultReport::Evidence& one : report.pictures)
        CHECK(max_difference(one.picture, paint(fault_view(one.name), fault_frame_px, fault_blur_px).color) < 0.001);
    of({"urp_bokeh"});
    CHECK(report.findings.at(2).ok);
    CHECK(report.findings.at(2).place == fault_frame_px / 2);
    CHECK(of({"golden_angle"}) == "no_leak soft_foreground");
    const Finding& leak = report.findings.at(6);
    CHECK(report.pictures.at(leak.picture).picture.at(leak.place.x, leak.place.y)[0] > 0.2);
    CHECK(paint(fault_view(report.pictures.at(leak.picture).name), fault_frame_px, fault_blur_px)
              .color.at(leak.place.x, leak.place.y)[0] == 0);
}

TEST_CASE_FIXTURE(Faults, "each effect's truth has no faults, and a tutorial's technique has its known ones") {
    for (const char* id : {"traced_occlusion", "gtao", "depth_outline", "shutter", "tile_motion_blur", "glare",
                           "pyramid_bloom", "tone_map", "film_look", "supersampled"})
        CHECK_MESSAGE(of({id}) == "", std::string(id));
    CHECK(of({"ssao"}) == "no_halo dark_corner");
    CHECK(of({"sobel"}) == "no_pattern_lines crease");
    CHECK(of({"velocity_blur"}) == "soft_edge still_is_sharp");
    CHECK(of({"threshold_bloom"}) == "energy round_glow steady");
    CHECK(of({"color_grade"}) == "no_banding");
    CHECK(of({"fxaa"}) == "sharp_texture");
}

TEST_CASE_FIXTURE(Faults, "a technique without one of its tricks gets the fault that the trick cures") {
    const auto with = [&](const std::string& key, const Value& value) {
        return of({std::string(group_of(key)), "", {{key, value}}});
    };
    CHECK(contains(with("ssao.bias", false), "clean_wall"));
    CHECK(contains(with("ssao.blur", false), "no_noise"));
    CHECK(contains(with("gtao.thin", false), "no_halo"));
    CHECK(contains(with("depth_outline.follow_planes", false), "no_floor_lines"));
    CHECK(contains(with("depth_outline.use_normals", false), "crease"));
    CHECK(contains(with("tile_motion_blur.neighbours", false), "soft_edge"));
    CHECK(contains(with("tile_motion_blur.depth_test", false), "still_is_sharp"));
    CHECK(contains(with("velocity_blur.centred", false), "right_length"));
    CHECK(contains(with("fxaa.search", false), "no_steps"));
    CHECK(with("tone_map.curve", "clamp") == "no_clipping same_hue");
}

TEST_CASE("a blur of the wrong size is told its likeliest cause") {
    const Fault& blur_size = *std::ranges::find(faults(), std::string_view("blur_size"), &Fault::name);
    const int side_px = 2 * fault_view("far_light").cards.back().half_size.x;
    const auto message = [&](const Image& picture) { return blur_size.judge({{"far_light", &picture, 10}}).message; };
    const auto disc = [&](double radius_px) { return even_disc({96, 96}, side_px, radius_px); };
    CHECK(message(disc(10)).ends_with("should be by 10 px."));
    CHECK(contains(message(disc(0.3)), "not blurred at all"));
    CHECK(contains(message(disc(5)), "half the width"));
    CHECK(contains(message(disc(6.5)), "stop short"));
    CHECK(contains(message(disc(16)), "beyond the radius"));
    CHECK(contains(message(disc(20)), "half the width"));
    const Image round = disc(10);
    const Image oval =
        painted({96, 96}, round.channels, [&](int x, int y) { return glm::vec3(*round.at(24 + x / 2, y)); });
    CHECK(contains(message(oval), "width and its height"));
}

TEST_CASE_FIXTURE(Faults, "the manual's table of faults is what doflab finds") {
    const std::string page = read_text(source_folder() / "docs/classroom.md");
    for (const std::string& id : catalog().comparable_ids()) {
        INFO(id, "; run: doflab faults --markdown");
        of({id});
        CHECK(report.findings.at(0).ok);
        CHECK(contains(page, faults_table_row(id, report)));
    }
}

}  // namespace doflab::test
