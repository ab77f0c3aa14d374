#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "image/depth_edges.hpp"
#include "image/metadata.hpp"
#include "image/phone_depth.hpp"
#include "image/read.hpp"
#include "image/write.hpp"
#include "support/phone_jpeg.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

std::string row_png(int channels, const std::vector<std::uint8_t>& values) {
    Image8 row(static_cast<int>(values.size()) / channels, 1, channels);
    row.values = values;
    return encode_png(row);
}

/// A striped red disc at 1 m, above the middle, before a blue floor that runs from 3 m to 6 m.
struct DiscOnFloor {
    Image color{160, 120, 3};
    Image depth{160, 120, 1};

    DiscOnFloor() {
        for (int y = 0; y < 120; ++y) {
            for (int x = 0; x < 160; ++x) {
                const bool disc = std::hypot(x - 70, y - 80) < 27;
                color.at(x, y)[disc ? 0 : 2] = (x + y) / 5 % 2 == 0 ? 0.9F : 0.5F;
                *depth.at(x, y) = disc ? 1 : 1 / std::lerp(1 / 3.0F, 1 / 6.0F, static_cast<float>(y) / 119);
            }
        }
    }

    /// Means of squares of `side` pixels, `step` apart.
    Image averaged(int side, int step) const {
        Image soft(160 / step, 120 / step, 1);
        for (int y = 0; y < soft.height; ++y) {
            for (int x = 0; x < soft.width; ++x) {
                for (int i = 0; i < side * side; ++i) {
                    *soft.at(x, y) += *depth.at(std::clamp(x * step + (step - side) / 2 + i % side, 0, 159),
                                                std::clamp(y * step + (step - side) / 2 + i / side, 0, 119)) /
                                      static_cast<float>(side * side);
                }
            }
        }
        return soft;
    }

    int wrong_pixels(const Image& other) const {
        int count = 0;
        for (std::size_t i = 0; i < depth.values.size(); ++i)
            count += std::abs(other.values[i] / depth.values[i] - 1) > 0.1F ? 1 : 0;
        return count;
    }
};

}  // namespace

TEST_CASE("depth is found in a colour map, and read from alpha or three bytes only when that is said") {
    // Matplotlib's viridis at 0, 128 and 255, and its Spectral at 0 and 255.
    const ImageFile viridis = decode_depth(row_png(3, {68, 1, 84, 32, 144, 140, 253, 231, 36}), "a.png");
    CHECK(viridis.values.values[0] == 0);
    CHECK(viridis.values.values[1] == roughly(128 / 255.0).epsilon(0.01));
    CHECK(viridis.values.values[2] == 1);
    CHECK(contains(viridis.warnings.at(0), "viridis"));
    CHECK(decode_depth(row_png(3, {158, 1, 66, 94, 79, 162}), "a.png").values.values == std::vector<float>{1, 0});

    CHECK(decode_depth(row_png(3, {68, 1, 84}), "a.png", "viridis_reversed").values.values == std::vector{1.0F});
    CHECK(contains(error_of([] {
                       decode_depth(row_png(4, {200, 9, 9, 51, 9, 9, 200, 102}), "a.png");
                   }),
                   "one of alpha, "));
    CHECK(decode_depth(row_png(4, {9, 9, 9, 51, 9, 9, 9, 102}), "a.png").values.values == std::vector{0.2F, 0.4F});
    CHECK(decode_depth(row_png(4, {200, 9, 9, 51, 9, 9, 200, 102}), "a.png", "alpha").values.values ==
          std::vector{0.2F, 0.4F});
    CHECK(decode_depth(row_png(4, {51, 51, 51, 255, 0, 0, 0, 0}), "a.png").values.values == std::vector{0.2F, 0.0F});

    const auto share = [](int bits) { return static_cast<float>(bits / 16777215.0); };
    const std::vector packed{share(0xFA01F0), share(0xFA0280)};
    CHECK(decode_depth(row_png(3, {0xFA, 1, 0xF0, 0xFA, 2, 0x80}), "a.png", "packed_rgb").values.values == packed);
    CHECK(contains(error_of([] { decode_depth(row_png(3, {0xFA, 1, 0xF0, 0xFA, 2, 0x80}), "a.png"); }), "--depth-in"));
    CHECK(decode_depth(row_png(3, {0xF0, 1, 0xFA, 0x80, 2, 0xFA}), "a.png", "packed_bgr").values.values == packed);
    const ImageFile told = decode_depth(row_png(3, {51, 1, 0xF0}), "a.png", "red");
    CHECK(told.values.values == std::vector{0.2F});
    CHECK(told.warnings.empty());
    CHECK(contains(error_of([] { decode_depth(row_png(3, {1, 2, 3}), "a.png", "alpha"); }), "no alpha"));
}

TEST_CASE_FIXTURE(DiscOnFloor, "soft and coarse depth edges snap to the colour's, and a slope stays a slope") {
    CHECK(!has_soft_edges(depth));
    CHECK(wrong_pixels(snapped_to_color(depth, color)) == 0);
    const Image soft = averaged(5, 1);
    CHECK(has_soft_edges(soft));
    CHECK(wrong_pixels(soft) > 500);
    CHECK(wrong_pixels(snapped_to_color(soft, color)) < 10);
    const Image enlarged = snapped_to_color(averaged(4, 4), color);
    CHECK(wrong_pixels(enlarged) < 10);
    for (int y = 10; y < 110; ++y) CHECK(*enlarged.at(140, y) == roughly(*depth.at(140, y)).epsilon(0.001));
}

TEST_CASE_FIXTURE(DiscOnFloor, "depth that is upside down is noticed") {
    CHECK(!looks_upside_down(depth, color));
    CHECK(looks_upside_down(upright(depth, 4), color));
}

TEST_CASE("Dynamic Depth's files are found after the photograph, whatever follows them") {
    const std::string sharp = encode_jpeg(Image8(8, 8, 3, 200));
    const std::string depth = encode_png(Image8(2, 2, 1, 51));
    const std::string xmp = fmt::format(
        "<a xmlns:C='{0}container/' xmlns:I='{0}item/' xmlns:D='{0}depthmap/' xmlns:M='{0}image/'>"
        "<C:Item I:Length='0' I:DataURI='primary'/><C:Item I:Length='{1}' I:DataURI='sharp'/>"
        "<C:Item><I:Length>{2}</I:Length><I:DataURI>depth</I:DataURI></C:Item>"
        "<b D:Format='RangeLinear' D:Near='1' D:Far='4' D:Units='Meters' D:DepthURI='depth'/>"
        "<b M:ItemSemantic='Original' M:ItemURI='sharp'/></a>",
        "http://ns.google.com/photos/dd/1.0/", sharp.size(), depth.size());
    const std::string photograph =
        with_segment(encode_jpeg(Image8(8, 8, 3, 9)), std::string("http://ns.adobe.com/xap/1.0/") + '\0' + xmp);
    const std::string files = sharp + depth;
    const std::vector<std::string> portraits{photograph + files, photograph + files + "a video",
                                             photograph + "a gain map" + files};
    for (const std::string& portrait : portraits) {
        const PhoneDepth found = find_phone_depth(portrait, "a.jpg").value_or(PhoneDepth());
        CHECK(found.depth_file == depth);
        CHECK(found.sharp_file == sharp);
        CHECK(found.far_m == 4);
    }
    CHECK(contains(error_of([&] { find_phone_depth(photograph + files.substr(0, files.size() - 9), "a.jpg"); }),
                   "(Dynamic Depth) is missing or cut off"));
}

}  // namespace doflab::test
