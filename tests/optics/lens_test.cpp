#include <doctest/doctest.h>

#include <initializer_list>
#include <numbers>

#include "optics/aperture.hpp"
#include "optics/camera.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

TEST_CASE("the circle of confusion follows the thin-lens formula") {
    const Lens lens{.focal_length_m = 0.085, .fstop = 2, .focus_m = 2};
    const double at_infinity = 0.085 * 0.085 / (2 * 2 * 0.024 * 2);
    CHECK(lens.coc(2) == 0);
    CHECK(lens.coc(1) == roughly(-at_infinity));
    CHECK(lens.coc(4) == roughly(at_infinity / 2));
    CHECK(lens.coc(lens.near_limit_m()) / lens.acceptable_blur == roughly(-1));
    CHECK(lens.coc(lens.far_limit_m()) / lens.acceptable_blur == roughly(1));
}

TEST_CASE("the hyperfocal distance is f² over N times 0.03 mm, and sharpness from there reaches infinity") {
    Lens lens{.fstop = 8};
    CHECK(lens.hyperfocal_m() == roughly(0.05 * 0.05 / (8 * 0.03e-3)));
    lens.focus_m = lens.hyperfocal_m() * 1.0001;
    CHECK(std::isinf(lens.far_limit_m()));
    CHECK(lens.near_limit_m() == roughly(lens.focus_m / 2).epsilon(1e-3));
}

TEST_CASE("blades make a polygon with a corner on +x, and squeeze narrows it") {
    const Aperture square({.blades = 4, .squeeze = 2});
    CHECK(square.point({0, 1}).x == roughly(0.5));
    CHECK(square.point({0.25, 1}).y == roughly(1));
    CHECK(square.point({0.125, 1}).y == roughly(0.5));
    CHECK(Aperture({.blades = 4, .rotation_rad = std::numbers::pi / 2}).point({0, 0.25}).y == roughly(0.5));
}

TEST_CASE("moving the eye across the aperture leaves the focus plane put, and moves other depths by their CoC") {
    const Lens lens{.focus_m = 3};
    const Camera camera{.position = {1, 2, 3}, .target = {0, 1, -4}};
    const ViewSample rim{.aperture_m = {0, lens.aperture_radius_m()}, .focus_m = 3};
    for (const float z : {1.0F, 3.0F, 50.0F}) {
        const glm::vec4 clip =
            clip_from_world(camera, rim) * glm::vec4(camera.position + z * camera.ray({0.3, 0.8}), 1);
        CHECK(clip.w == roughly(z));
        CHECK(0.5 + 0.5 * clip.x / clip.w == roughly(0.3));
        CHECK(0.5 + 0.5 * clip.y / clip.w == roughly(0.8 + lens.coc(z)));
    }
}

TEST_CASE("a camera that looks straight down still has axes") {
    CHECK(glm::determinant(Camera{.position = {0, 5, 0}}.axes()) == roughly(1));
}

}  // namespace doflab::test
