// What `layered` promises, against answers that follow from the geometry of a thin lens.
#include <numbers>
#include <random>

#include "gpu_support/gpu.hpp"
#include "optics/aperture.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

namespace {

constexpr glm::ivec2 size(128, 128);
constexpr int middle = 64;
constexpr double blur_px = 24;
constexpr double pi = std::numbers::pi;

/// Grey pictures: a brightness and a signed CoC in pixels.
struct Surface {
    float brightness;
    double coc_px;
};
using Picture = std::function<Surface(int x, int y)>;

CameraSetup plain_setup() {
    return setup_with_blur(size, blur_px);
}

Frame frame_of(const Picture& picture) {
    const double focus_m = plain_setup().lens.focus_m;
    const auto color = [&](int x, int y) { return glm::vec3(picture(x, y).brightness); };
    const auto depth = [&](int x, int y) {
        return glm::vec3(static_cast<float>(focus_m / (1 - picture(x, y).coc_px / blur_px)));
    };
    return frame_from_pictures(painted(size, 3, color), painted(size, 1, depth), 1000);
}

/// Keeps one chain, and with it the buffers, for all the pictures of a test.
class Layered : public Gpu {
public:
    Layered() { chain.assign(catalog(), "layered"); }

    Image blurred(const Picture& picture, const Settings& settings = {}, const CameraSetup& setup = plain_setup()) {
        return chain.run(frame_of(picture), setup, settings, {}).result.texture->read(3);
    }

    Chain chain;
};

/// A light of 2×2 pixels and energy 4000 on black.
Picture light(double coc_px, int shift_px = 0) {
    return [=](int x, int y) {
        const auto lit = [&](int at) { return (at - shift_px + 1) / 2 == middle / 2; };
        return Surface{lit(x) && lit(y) ? 1000.0F : 0.0F, coc_px};
    };
}

/// The share of a disc that lies left of a line `distance` from its centre.
double share_left_of(double distance, double radius) {
    const double x = std::clamp(distance / radius, -1.0, 1.0);
    return 0.5 + (std::asin(x) + x * std::sqrt(1 - x * x)) / pi;
}

double worst_along_row(const Image& image, const std::function<double(double x)>& wanted) {
    double worst = 0;
    for (int x = 0; x < size.x; ++x) worst = std::max(worst, std::abs(*image.at(x, middle) - wanted(x + 0.5)));
    return worst;
}

}  // namespace

TEST_CASE_FIXTURE(Layered, "layered: a blurred outline covers as much as it blocks of the aperture") {
    for (const Surface object : {Surface{0, -4}, {0, -9}, {0, -20}, {0, 4}, {0, 8}}) {
        for (const int edge : {middle, middle + 1, middle + 3}) {
            INFO(object.coc_px, " px, edge at ", edge);
            const Image result = blurred([&](int x, int) {
                return x < edge ? object : Surface{1, object.coc_px < 0 ? 0.0 : 20.0};
            });
            // The ramp's slope is 2 / (π · radius), so this lets it lie 0.6 px off.
            const double radius = std::abs(object.coc_px);
            CHECK(worst_along_row(result, [&](double x) { return share_left_of(x - edge, radius); }) <
                  0.03 + 0.4 / radius);
        }
    }
}

TEST_CASE_FIXTURE(Layered, "layered: a thin bar near the lens nearly vanishes") {
    const Picture bar = [](int x, int) { return std::abs(x - middle) <= 1 ? Surface{0, -20} : Surface{1, 0}; };
    const auto open = [](double x) {
        return 1 - share_left_of(x - middle + 1, 20) + share_left_of(x - middle - 2, 20);
    };
    CHECK(worst_along_row(blurred(bar), open) < 0.03);
    CHECK(*blurred(bar, {{"layered.see_through", false}}).at(middle, middle) < 0.4);
}

TEST_CASE_FIXTURE(Layered, "layered: blurred stripes stay blurred where they are seen through a near bar") {
    const Image image = blurred([](int x, int y) {
        return std::abs(x - middle) < 3 ? Surface{0.5F, -20} : Surface{static_cast<float>(y / 4 % 2), 14};
    });
    for (int y = middle; y < middle + 8; ++y) CHECK(std::abs(*image.at(middle, y) - 0.5) < 0.05);
}

TEST_CASE_FIXTURE(Layered, "layered: a highlight is the aperture's shape, evenly lit, with all its energy") {
    struct Aperture {
        int blades;
        double squeeze;
        double area;
    };
    for (const Aperture aperture : {Aperture{0, 1, pi}, {0, 2, pi / 2}, {3, 1, 0.75 * std::sqrt(3.0)}, {4, 0.5, 4}}) {
        for (const double coc_px : {20.0, -20.0}) {
            INFO(aperture.blades, " blades, squeeze ", aperture.squeeze, ", ", coc_px, " px");
            CameraSetup setup = plain_setup();
            setup.lens.blades = aperture.blades;
            setup.lens.squeeze = aperture.squeeze;
            setup.lens.rotation_rad = 0.3;
            const Image result = blurred(light(coc_px), {}, setup);
            CHECK(moments(result).sum == roughly(4000).epsilon(0.02));

            // The CoC's sign turns the foreground's shape half round.
            const auto at = [&](double turns, double rim_share) {
                const glm::ivec2 pixel(doflab::Aperture(setup.lens).point({turns, 1}) * rim_share * coc_px +
                                       static_cast<double>(middle));
                return *result.at(pixel.x, pixel.y) * aperture.area * coc_px * coc_px / 4000;
            };
            for (int step = 0; step < 24; ++step) {
                CHECK(at(step / 24.0, 0.6) == roughly(1).epsilon(0.03));
                CHECK(at(step / 24.0, 1.4) < 0.03);
            }
        }
    }
}

TEST_CASE_FIXTURE(
    Layered, "layered: at any quality, each light keeps its energy, and its size to 7 %, or 16 % without sprites") {
    for (const std::string quality : {"low", "medium", "high"}) {
        for (const bool sprites : {false, true}) {
            for (const double coc_px : {-25.0, -7.0, 4.0, 11.0, 18.0}) {
                INFO(quality, ", sprites ", sprites, ", ", coc_px, " px");
                double mean_radius = 0;
                // A light that straddles coarse texels spreads more than one within a texel, so take both kinds.
                for (const int shift_px : {0, 3, 6, 9}) {
                    const Moments spread = moments(
                        blurred(light(coc_px, shift_px), {{"layered.quality", quality}, {"layered.sprites", sprites}}));
                    // A disc's variance is r²/4 on each axis, and the light's own is 1/4.
                    const double radius = std::sqrt(2 * (spread.variance.x + spread.variance.y - 0.5));
                    CHECK(std::abs(radius / std::abs(coc_px) - 1) < (sprites ? 0.07 : 0.16));
                    mean_radius += radius / 4;
                    CHECK(spread.sum == roughly(4000).epsilon(0.03));
                }
                CHECK(mean_radius == roughly(std::abs(coc_px)).epsilon(0.1));
            }
        }
    }
}

TEST_CASE_FIXTURE(Layered, "layered: what is in focus is untouched, and casts no halo") {
    const Picture card = [](int x, int y) {
        const bool inside = std::abs(x - middle) < 22 && std::abs(y - middle) < 17;
        return inside ? Surface{(x + y) % 2 == 0 ? 50.0F : 0.0F, 0} : Surface{0.25F, 15};
    };
    CHECK(max_difference(blurred(card), frame_of(card).color.texture->read(3)) < 0.002);
}

TEST_CASE_FIXTURE(Layered, "layered: a far light's disc stays behind nearer background") {
    const Image result = blurred([](int x, int y) { return x < middle - 6 ? Surface{0, 3} : light(20)(x, y); });
    CHECK(*result.at(middle + 14, middle) == roughly(4000 / (pi * 20 * 20)).epsilon(0.03));
    CHECK(*result.at(middle - 14, middle) < 0.02);
}

TEST_CASE_FIXTURE(Layered, "layered: nothing pops as an edge and a light pass through the focus") {
    constexpr double step_px = 0.05;
    const auto picture_at = [&](double coc_px) {
        return blurred([&](int x, int y) {
            return x < 31   ? Surface{0, coc_px}
                   : x < 40 ? Surface{1, 20}
                            : Surface{light(0)(x, y).brightness / 1000, coc_px};
        });
    };
    Image before = picture_at(-14);
    for (int step = 1; step <= 560; ++step) {
        const double coc_px = -14 + step * step_px;
        INFO(coc_px, " px");
        const Image after = picture_at(coc_px);
        // A true lens changes these pixels by up to 0.04 a step.
        CHECK(max_difference(before, after) < 0.1);
        before = after;
    }
}

TEST_CASE_FIXTURE(Layered, "layered: over any depths a flat colour stays flat, and the brightest input stays finite") {
    std::mt19937 random(1);
    std::vector<double> cocs(static_cast<std::size_t>(size.x) * size.y);
    std::ranges::generate(cocs, [&] { return std::uniform_real_distribution<double>(-40, 23)(random); });
    for (const int patch : {1, 5}) {
        const auto coc_at = [&](int x, int y) { return cocs.at(y / patch * size.x + x / patch); };
        for (const float level : {0.5F, 60000.0F}) {
            CHECK(max_difference(blurred([&](int x, int y) {
                                     return Surface{level, coc_at(x, y)};
                                 }),
                                 glm::vec3(level)) < 0.004 * level);
        }
        const Image glitter = blurred([&](int x, int y) {
            return Surface{(x * 7 + y * 3) % 11 == 0 ? 60000.0F : 0.0F, coc_at(x, y)};
        });
        CHECK(max_difference(glitter, glm::vec3(0)) < 65504);
    }
}

TEST_CASE_FIXTURE(Layered, "layered: a wire thinner than a pixel stays whole under anti-aliasing") {
    Scene scene;
    // At 2 m the frame is 0.96 m high, so a pixel is 7.5 mm. The wire covers half of each pixel that it crosses.
    for (int piece = 0; piece < 4; ++piece) {
        add_card(scene,
                 {0.0075F * (10.0F * static_cast<float>(piece) + 0.25F + 0.5F * static_cast<float>(piece % 2)), 0, -2},
                 {0.001875F, 1}, unlit(glm::vec3(1)));
    }
    Lab lab(catalog(), input_of(scene),
            plain_view(size).with({{"scene.antialiasing", std::string("temporal")}, {"lens.fstop", 0.4}}));
    const Image sharp = render(lab, {"none"});
    CHECK(*sharp.at(middle, middle) == roughly(0.5).epsilon(0.1));
    CHECK(max_difference(render(lab, {"layered"}), sharp) < 0.01);
}

TEST_CASE_FIXTURE(Layered, "layered: the probe adds up at every level of both gathers") {
    const Frame frame = frame_of([](int x, int y) {
        return Surface{static_cast<float>((x + 2 * y) % 5) / 4, (x / 5 + y / 3) % 9 * 4.5 - 18};
    });
    for (const std::string buffer : {"background", "background:3", "foreground", "foreground:2"}) {
        INFO(buffer);
        const Probe probe =
            chain.run(frame, plain_setup(), {}, {.buffer = buffer, .probe_uv = glm::vec2(0.4, 0.6)}).probe.value();
        glm::vec3 sum(0);
        for (const Tap& tap : probe.taps) sum += tap.weight * tap.color;
        CHECK(probe.taps.size() > 5);
        CHECK(probe.value.r > 0);
        CHECK(glm::distance(sum, probe.value) < 0.002);
    }
}

TEST_CASE_FIXTURE(Layered, "layered: a wide light's disc is the same wherever it stands") {
    const auto lamp = [&](int shift) {
        return blurred([=](int x, int y) {
            return Surface{std::hypot(x - middle - shift, y - middle - shift) <= 12 ? 30.0F : 0.0F, 22};
        });
    };
    const Image first = lamp(0);
    for (const int shift : {3, 6, 13}) {
        const Image moved = lamp(shift);
        double change = 0;
        for (int y = middle - 40; y < middle + 40; ++y) {
            for (int x = middle - 40; x < middle + 40; ++x)
                change += std::abs(*moved.at(x + shift, y + shift) - *first.at(x, y));
        }
        CHECK(change / (30 * pi * 12 * 12) < 0.03);
    }
}

TEST_CASE_FIXTURE(Layered, "layered: a bright line or surface does not show the cells of the sprites") {
    const glm::ivec2 tall(128, 720);  // so that a cell has 8 px
    const CameraSetup setup = setup_with_blur(tall, blur_px);
    const auto ripple = [&](int rows, double coc_px) {
        const auto is_lit = [&](int y) { return y >= 400 && y < 400 + rows; };
        const auto color = [&](int, int y) { return glm::vec3(is_lit(y) ? 1.0F : 0.01F); };
        const auto depth = [&](int, int y) {
            return glm::vec3(static_cast<float>(setup.lens.focus_m / (1 - (is_lit(y) ? coc_px : 22) / blur_px)));
        };
        const Frame frame = frame_from_pictures(painted(tall, 3, color), painted(tall, 1, depth), 1000);
        const Image result = chain.run(frame, setup, {}, {}).result.texture->read(3);
        float worst = 0;
        for (int y = 380; y < 420 + rows; ++y) {
            for (int x = 56; x < 72; ++x) worst = std::max(worst, std::abs(*result.at(x, y) - *result.at(56, y)));
        }
        return worst / *result.at(56, 400 + rows / 2);
    };
    for (const double coc_px : {6, 8, 11, 16}) {
        INFO(coc_px, " px");
        CHECK(ripple(2, coc_px) < 0.07);
        CHECK(ripple(32, coc_px) < 0.015);
    }
}

TEST_CASE_FIXTURE(Layered, "layered: a light fades before a pole hides it, but keeps its brightness in a gap") {
    const auto disc_with = [&](const std::function<bool(int x, int y)>& is_pole) {
        return *blurred([&](int x, int y) {
                    return is_pole(x, y) ? Surface{0, 0} : light(20)(x, y);
                }).at(middle - 14, middle);
    };
    const auto beside_pole = [&](int gap_px) {
        return disc_with([=](int x, int) { return x > middle + gap_px && x < middle + gap_px + 5; });
    };
    const double whole = 4000 / (pi * 20 * 20);
    CHECK(beside_pole(8) == roughly(whole).epsilon(0.03));
    CHECK(beside_pole(2) < 0.95 * whole);
    CHECK(beside_pole(0) == roughly(0.6 * whole).epsilon(0.1));
    CHECK(disc_with([](int x, int y) { return std::abs(std::hypot(x - 63.5, y - 63.5) - 4) < 2; }) > 0.9 * whole);
}

TEST_CASE_FIXTURE(Layered, "layered: no pass runs under a lens that blurs nothing") {
    CHECK(chain.run(frame_of(light(20)), setup_with_blur(size, 0.02), {}, {}).passes_run == 0);
    CHECK(chain.run(frame_of(light(20)), setup_with_blur(size, 0.3), {}, {}).passes_run > 0);
}

TEST_CASE_FIXTURE(Layered, "layered: a very strong light leaves no glow round its disc") {
    const Image result = blurred([](int x, int y) {
        return Surface{(x + 1) / 4 == 16 && (y + 1) / 4 == 16 ? 20000.0F : 0.01F, 14};
    });
    const auto lit = std::ranges::count_if(result.values, [](float value) { return value > 0.02; }) / 3;
    // The disc, swept over the light's square.
    CHECK(static_cast<double>(lit) == roughly(pi * 14 * 14 + 4 * 4 * 14 + 16).epsilon(0.12));
}

TEST_CASE_FIXTURE(Layered, "layered: every buffer of format 1 still answers, at every quality and with its repeats") {
    const Frame frame = frame_of(light(9));
    for (const char* quality : {"low", "medium", "high"}) {
        for (const std::string name : {"nearest",
                                       "sorted.a",
                                       "surround",
                                       "peak",
                                       "highlights",
                                       "discs",
                                       "cut",
                                       "bokeh",
                                       "far",
                                       "near",
                                       "sharper",
                                       "layers",
                                       "far_beyond",
                                       "near_beyond",
                                       "beyond_layers",
                                       "coarse_far:2",
                                       "coarse_near",
                                       "coarse_sharper",
                                       "coarse_layers",
                                       "coarse_far_beyond",
                                       "coarse_near_beyond",
                                       "coarse_beyond_layers",
                                       "reach:3",
                                       "background:3",
                                       "uncovered",
                                       "foreground",
                                       "guess",
                                       "guess:1",
                                       "behind",
                                       "in_front",
                                       "in_focus",
                                       "focus"}) {
            INFO(name, " at ", quality);
            const RunResult result =
                chain.run(frame, plain_setup(), {{"layered.quality", quality}}, {.buffer = without_channel(name)});
            CHECK(max_difference(select_buffer(result, name).read(), glm::vec3(0)) < 65504);
        }
    }
}

TEST_CASE_FIXTURE(Layered,
                  "layered: high sees a sharp mark behind a near bar, unless another technique has drawn the picture") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(0.015F), unlit(glm::vec3(1)));
    add_card(scene, {0, 0, -1}, {0.012F, 1}, unlit(glm::vec3(0)));
    Lab lab(catalog(), input_of(scene), plain_view(size).with({{"lens.fstop", 0.2}}));
    const Settings high{{"layered.quality", "high"}};
    CHECK(*render(lab, {"layered"}).at(middle, middle) < 0.01);
    CHECK(*render(lab, {"layered", "", high}).at(middle, middle) > 0.5);
    CHECK(*render(lab, {"catlike+layered", "", high}).at(middle, middle) < 0.01);
}

TEST_CASE_FIXTURE(Layered, "layered: its buffers take under 50 bytes a pixel, with both histories of a running view") {
    Scene scene;
    add_card(scene, {0, 0, -4}, glm::vec2(0.3F), unlit(glm::vec3(1)));
    Lab lab(catalog(), input_of(scene), plain_view({1280, 720}).with({{"scene.antialiasing", "temporal"}}));
    for (int frame = 0; frame < 3; ++frame) lab.advance_running();
    const std::uint64_t before = gl::Reservation::total_bytes();
    Pipeline pipeline;
    for (int frame = 0; frame < 3; ++frame) {
        lab.advance_running();
        pipeline.update(lab, {"layered"});
    }
    CHECK(static_cast<double>(gl::Reservation::total_bytes() - before) / (1280 * 720) < 50);
}

TEST_CASE("a read that picks a repeat is checked with the manifest") {
    const auto error_with = [](const std::string& read) {
        const Scratch folder;
        folder.write(
            "mine/technique.toml",
            "[[passes]]\nname = 'p'\nshader = 'p.frag'\nrepeat = 2\nwrites = ['result']\nreads = ['" + read + "']");
        return error_of([&] { read_technique(folder / "mine"); });
    };
    CHECK(contains(error_with("a = color[1"), ":6: pick a repeat as in"));
    CHECK(contains(error_with("a = color[level] | depth"), ":6: the formula uses the unknown name level"));
    CHECK(contains(error_with("a = result[0] | color"), "an earlier pass only"));
}

}  // namespace doflab::test
