#include "view/move.hpp"

#include "gpu_support/gpu.hpp"
#include "output/report/crops.hpp"
#include "pipeline/reel.hpp"
#include "scoring/comparison.hpp"
#include "settings/move_keys.hpp"
#include "stored/open.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

const Settings start = core_schema().fallbacks().with(plain_view({64, 36}));

Settings read(const std::string& text) {
    return read_stored_document(parse_toml("format = 2\n" + text, "a.toml"), core_schema(), {}).settings;
}

std::shared_ptr<const Input> bundled(const std::string& scene) {
    Progress progress;
    return load_input({{"input.scene", scene}}, core_schema(), progress);
}

}  // namespace

TEST_CASE("an orbit keeps its distance, a dolly keeps its subject sharp, and a rack moves evenly in 1/z") {
    const Settings orbit = start.with({{"move.kind", "orbit"}, {"move.angle", 90.0}});
    CHECK(moved_settings(orbit, 0).vector("camera.position") == glm::dvec3(0));
    const glm::dvec3 target = start.vector("camera.target");
    CHECK(glm::distance(moved_settings(orbit, 1).vector("camera.position"), target + glm::dvec3(-target.z, 0, 0)) <
          1e-9);
    const Settings dolly = moved_settings(start.with({{"move.kind", "dolly"}, {"move.approach", 0.5}}), 1);
    CHECK(dolly.vector("camera.position") == 0.5 * target);
    CHECK(dolly.number("lens.focus") == 2 + 0.5 * target.z);
    const Settings rack = start.with({{"move.kind", "rack"}, {"move.focus_from", 1.0}});
    CHECK(moved_settings(rack, 0.5).number("lens.focus") == roughly(1.6));
    CHECK(moved_settings(rack, 1).number("lens.focus") == 4);
    const Settings loop = rack.with({{"move.loop", true}, {"move.seconds", 1.0}, {"move.fps", 10.0}});
    CHECK(moved_settings(loop, 0.5).number("lens.focus") == 4);
    CHECK(time_of_frame(loop, 9) == 0.9);
    CHECK(time_of_frame(loop.with({{"move.loop", false}}), 9) == 1);
}

TEST_CASE("a move passes through its keys without overshooting, and they are saved and read whole") {
    const Settings keys = read(
        "move.kind = 'keys'\n[[keys]]\ntime = 1\nlens.tilt = 10\n[[keys]]\nlens.tilt = '11°'\n"
        "[[keys]]\ntime = 4\ncamera.position = [4, 0, 0]\n");
    CHECK(move_seconds(keys) == 4);
    const auto at = [&](double time_s) { return moved_settings(start.with(keys), time_s / 4); };
    CHECK(at(0).number("lens.tilt") == 0);
    CHECK(at(1).number("lens.tilt") == 10);
    CHECK(at(3).number("lens.tilt") == 11);
    CHECK(at(2).vector("camera.position").x == 2);
    for (int i = 0; i < 40; ++i) CHECK(at(0.05 * i).number("lens.tilt") < at(0.05 * (i + 1)).number("lens.tilt"));
    Settings tidy = keys;
    set_move_keys(tidy, move_keys(keys));
    CHECK(read_stored_document(parse_toml(document_text({keys}, {}), "a.toml"), core_schema(), {}).settings == tidy);
    CHECK(contains(error_of([] { read("[[keys]]\nsun.azimuth = 3"); }),
                   "a.toml:3: there is no setting keys.1.sun.azimuth. A move's keys"));
}

TEST_CASE_FIXTURE(Gpu, "a view that is saved partway through its move is not moved twice") {
    const auto input = bundled("test_chart");
    const Settings settings{{"move.kind", "dolly"}, {"move.time", 0.5}};
    const View view = resolve_view(*input, settings);
    CHECK(view.setup.camera != resolve_view(*input, {}).setup.camera);
    const View again = resolve_view(*input, with_view_pinned(settings, view));
    CHECK(again.setup.camera == view.setup.camera);
    CHECK(again.setup.lens == view.setup.lens);
}

TEST_CASE("flicker counts an error that changes, and neither one that stays nor what the truth does too") {
    Flicker flicker;
    for (int frame = 0; frame < 5; ++frame) {
        const Image8 reference(4, 1, 3, 40 * frame);
        Image8 picture(4, 1, 3, 40 * frame + 7);
        std::fill_n(picture.at(0, 0), 3, 40 * frame + frame % 2 * 51);
        flicker.add(picture, reference);
    }
    CHECK(flicker.mean() == roughly(0.2 / 4));
}

TEST_CASE_FIXTURE(
    Gpu, "a film keeps jittering a still camera, and flicker shows what the temporal CoC and the luma weights buy") {
    const Settings view{{"frame.width", 480.0},     {"frame.height", 270.0}, {"lens.fstop", 0.5},
                        {"reference.samples", 8.0}, {"move.kind", "orbit"},  {"move.angle", 0.0},
                        {"move.seconds", 0.5},      {"move.fps", 12.0}};
    const Lab lab(catalog(), bundled("test_chart"), view);
    const Settings unsteady{{"ppv2_bokeh.temporal_coc", false}};
    std::vector<double> flicker;
    measure_flicker(lab, view,
                    {{"ppv2_bokeh"},
                     {"ppv2_bokeh", "", unsteady},
                     {"ppv2_bokeh", "", {{"ppv2_bokeh.luma_weights", false}}},
                     {"reference"}},
                    100, flicker)
        .finish();
    CHECK(flicker[0] < 0.8 * flicker[1]);
    CHECK(flicker[0] < flicker[2]);
    CHECK(flicker[3] == 0);
    measure_flicker(lab, view.with({{"scene.antialiasing", "off"}}), {{"ppv2_bokeh", "", unsteady}}, 100, flicker)
        .finish();
    CHECK(flicker[0] == 0);
}

TEST_CASE("a region is counted from the top left, and nothing outside it is scored") {
    const Image reference(30, 20, 3, 0.5F);
    Image picture = reference;
    std::fill_n(picture.at(3, 19), 3, 0.6F);
    CHECK(score(picture, reference, {{0.1, 0}, {1.0 / 3, 0.5}}).psnr == roughly(40).epsilon(1e-4));
    const Scores beside = score(picture, reference, {{4.0 / 30, 0}, {1, 1}});
    CHECK(std::isinf(beside.psnr));
    CHECK(beside.flip == 0);
    CHECK(Region{{1, 1}, {0, 0}}.pixels({30, 20}) == glm::ivec4(29, 19, 1, 1));
}

TEST_CASE(
    "a sheet's crops are a highlight, a foreground edge and a sharp edge on blur, wherever the error is greatest") {
    constexpr glm::ivec2 size(300, 30);
    Comparison comparison;
    comparison.references.push_back({.picture = Image8(size.x, size.y, 3)});
    comparison.scored_panes.push_back({.is_scored = true});
    comparison.scored_panes[0].scores.flip_map =
        painted(size, 1, [](int x, int) { return glm::vec3(x < 150 ? 1 : 0.1); });
    comparison.brightness =
        painted(size, 1, [](int x, int y) { return glm::vec3(x < 150 && x % 50 == 25 && y == 15 ? 50 : 0.1); });
    comparison.coc_px = painted(size, 1, [](int x, int) { return glm::vec3(x < 195 ? 9 : x < 265 ? 0 : -9); });
    const std::vector<Crop> crops = telling_crops(comparison, 30);
    REQUIRE(crops.size() == 3);
    CHECK(crops[0].corner.x < 150);
    CHECK(crops[1].corner.x == 250);
    CHECK(crops[2].corner.x == 180);
}

}  // namespace doflab::test
