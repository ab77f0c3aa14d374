// Masks, rounded blades, the cat's eye and tilt; and a lens for each pane.
#include <numbers>

#include "base/names.hpp"
#include "gpu_support/gpu.hpp"
#include "image/write.hpp"
#include "optics/aperture.hpp"
#include "pipeline/lens_notes.hpp"
#include "scoring/comparison.hpp"
#include "scoring/point_spread.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"
#include "view/lens_settings.hpp"

namespace doflab::test {
namespace {

constexpr glm::ivec2 size(96, 96);  // a pixel is 1 cm at 2 m
constexpr double blur_px = 16;
const Settings view = plain_view(size).with({{"lens.fstop", 2.5 / blur_px}, {"multiview.views", 8.0}});
constexpr std::array honouring{"reference", "multiview", "layered"};

/// A light of 2 by 2 pixels, that many pixels from the middle.
std::shared_ptr<const Input> light(glm::vec2 at_px, float z_m) {
    Scene scene;
    add_card(scene, glm::vec3(at_px * 0.005F, -1) * z_m, glm::vec2(0.005F * z_m), unlit(glm::vec3(100)));
    return input_of(scene);
}

TEST_CASE("rounded blades and masks have their true area, and points cover them evenly") {
    CHECK(Aperture({.blades = 4, .roundness = 1}).area() == roughly(std::numbers::pi).epsilon(0.002));
    CHECK(Aperture({.blades = 4, .roundness = 1e-6}).area() == roughly(2).epsilon(0.002));
    auto right_half = std::make_shared<Image>(2, 1, 1);
    right_half->values = {0, 0.5F};
    const Aperture half({.rotation_rad = std::numbers::pi / 2, .mask = right_half});
    CHECK(half.area() == roughly(1).epsilon(0.005));
    glm::dvec2 mean(0);
    for (int i = 0; i < 1000; ++i) mean += half.spiral_point(i, 1000) / 1000.0;
    CHECK(glm::distance(mean, {0, 0.5}) < 0.01);
}

TEST_CASE_FIXTURE(Gpu, "a mask is upright behind the focus and turned half round in front, and keeps the light") {
    const Scratch folder;
    Image8 top(2, 2, 3);
    std::fill_n(top.at(0, 1), 6, 255);
    const Settings masked = view.with({{"lens.mask", to_text(folder.write("top.png", encode_png(top)))}});
    for (const float z : {8.0F, 8.0F / 7}) {
        Lab lab(catalog(), light({0, 0}, z), masked);
        for (const char* id : honouring) {
            CAPTURE(id);
            const Moments disc = moments(render(lab, {id}));
            CHECK(disc.sum == roughly(400).epsilon(0.06));
            CHECK(std::abs(disc.center.y - 48 - 0.5 * blur_px * (z - 2) / z) < 0.5);
        }
    }
    const Settings black{{"lens.mask", to_text(folder.write("black.png", encode_png(Image8(2, 2, 3))))}};
    CHECK_THROWS_WITH(Lab(catalog(), light({0, 0}, 2), view.with(black)), doctest::Contains("lets no light through"));
    CHECK_THROWS_WITH(Lab(catalog(), light({0, 0}, 2), view.with({{"lens.mask", "hart"}})), doctest::Contains("heart"));
}

TEST_CASE_FIXTURE(Gpu, "the cat's eye narrows a disc along the radius, as the point spread shows") {
    Lab lab(catalog(), light({30, 0}, 8), view.with({{"lens.cat_eye", 1.5}}));
    for (const char* id : honouring) {
        CAPTURE(id);
        const Moments disc = moments(render(lab, {id}));
        CHECK(disc.variance.x < 0.7 * disc.variance.y);
        CHECK(disc.center.x < 48 + 30 - 2);
    }
    const Moments off_centre = moments(lens_spread(lab.view().setup, 8, 40, {0.8, 0.5}).picture);
    CHECK(off_centre.variance.x < 0.7 * off_centre.variance.y);
}

TEST_CASE_FIXTURE(Gpu, "no part of the lens's character changes an even field") {
    Scene scene;
    add_card(scene, {0, 0, -9}, glm::vec2(20), unlit(glm::vec3(0.5)));
    const Settings character{{"lens.cat_eye", 1.2}, {"lens.tilt", 30.0}, {"lens.blades", 5.0}, {"lens.roundness", 0.5}};
    for (const char* mask : {"none", "ring", "heart"}) {
        Lab lab(catalog(), input_of(scene), view.with(character).with({{"lens.mask", mask}}));
        for (const char* id : honouring) {
            INFO(mask, " ", id);
            CHECK(max_difference(render(lab, {id}), glm::vec3(0.5)) < 0.01F);
        }
    }
}

TEST_CASE_FIXTURE(Gpu, "tilt takes the top of the focus plane away, and swing its right") {
    // At a slope of 0.15 and a tangent of 4, the plane is at 2 / (1 − 0.6) m.
    const double degrees = glm::degrees(std::atan(4.0));
    for (const auto& [key, at] : {std::pair("lens.tilt", glm::vec2(0, 30)), {"lens.swing", glm::vec2(30, 0)}}) {
        Lab lab(catalog(), light(at, 5), view.with({{key, degrees}}));
        for (const char* id : honouring) CHECK(glm::length(moments(render(lab, {id})).variance) < 1.5);
        lab.configure(view.with({{key, -degrees}}));
        CHECK(glm::length(moments(render(lab, {"reference"})).variance) > 50);
    }
}

TEST_CASE_FIXTURE(Gpu, "a pane's own lens gives the picture and the truth that a shared one would") {
    const Settings own{{"lens.fstop", 0.5}, {"lens.blades", 3.0}, {"lens.focus", 1.5}};
    const auto input = light({0, 0}, 8);
    Lab shared(catalog(), input, view.with(own));
    Lab lab(catalog(), input, view);
    for (const char* id : {"layered", "catlike", "multiview", "reference"})
        CHECK(max_difference(render(lab, {id, "", own}), render(shared, {id})) == 0);
    Comparison both;
    compare(lab, view, {{"layered"}, {"layered", "", own}}, false, both).finish();
    Comparison alone;
    compare(shared, view.with(own), {{"layered"}}, false, alone).finish();
    CHECK(both.references.size() == 2);
    CHECK(both.scored_panes.at(1).scores.psnr == alone.scored_panes.at(0).scores.psnr);

    const Document saved{{}, {{"glass", "", own.with({{"lens.mask", "star"}, {"glass.design", "petzval"}})}}};
    CHECK(read_document(parse_toml(document_text(saved, {}), "a.toml"), catalog().schema(), {}) == saved);
}

TEST_CASE_FIXTURE(Gpu, "a pane says what its technique ignores of the lens") {
    const Lens lens = lens_of(
        core_schema().fallbacks().with(view).with({{"lens.mask", "star"}, {"lens.cat_eye", 1.0}, {"lens.tilt", 5.0}}));
    const auto notes = [&](const char* id) { return join(lens_notes(catalog(), lens, {id}), "; "); };
    for (const char* id : {"layered", "multiview", "depth_fog+reference", "none"}) CHECK(notes(id) == "");
    CHECK(notes("catlike") == "ignores the mask, cat's eye, tilt");
    CHECK(notes("glass") == "ignores the cat's eye, tilt; wide open at f/2");
}

}  // namespace
}  // namespace doflab::test
