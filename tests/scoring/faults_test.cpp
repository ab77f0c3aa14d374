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
    CHECK(
        paint(fault_view(report.pictures.at(leak.picture).name), fault_frame_px, fault_blur_px).color.at(leak.place.x, leak.place.y)[0] ==
        0);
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
