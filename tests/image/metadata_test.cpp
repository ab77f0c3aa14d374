#include "image/metadata.hpp"

#include <doctest/doctest.h>

#include "image/depth_holes.hpp"
#include "image/phone_depth.hpp"
#include "image/read.hpp"
#include "image/write.hpp"
#include "support/damage.hpp"
#include "support/phone_jpeg.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

using namespace std::string_literals;

TEST_CASE("each of EXIF's eight orientations is read, and stood upright") {
    Image stored(3, 2, 1);
    stored.values = {4, 5, 6, 1, 2, 3};  // its top row is 1 2 3
    // Bottom row first, from the specification's table of where the first row and column lie.
    const std::vector<std::vector<float>> wanted{{4, 5, 6, 1, 2, 3}, {6, 5, 4, 3, 2, 1}, {3, 2, 1, 6, 5, 4},
                                                 {1, 2, 3, 4, 5, 6}, {3, 6, 2, 5, 1, 4}, {6, 3, 5, 2, 4, 1},
                                                 {4, 1, 5, 2, 6, 3}, {1, 4, 2, 5, 3, 6}};
    const std::string jpeg = encode_jpeg(Image8(3, 2, 3));
    for (int orientation = 1; orientation <= 8; ++orientation) {
        CAPTURE(orientation);
        CHECK(upright(stored, orientation).values == wanted[orientation - 1]);
        CHECK(upright(stored, orientation).width == (orientation < 5 ? 3 : 2));
        for (const std::endian order : {std::endian::big, std::endian::little})
            CHECK(exif_orientation(with_orientation(jpeg, orientation, order)) == orientation);
    }
    CHECK(exif_orientation(jpeg) == 1);
    CHECK(exif_orientation(with_orientation(jpeg, 9)) == 1);
}

TEST_CASE("GDepth is put together from its pieces, and damage to it is an error or no depth") {
    const std::string depth = encode_png(Image8(4, 4, 1, 51));
    const std::string plain = encode_jpeg(Image8(4, 4, 3));
    const std::string jpeg = with_orientation(
        with_gdepth(plain, "D:Format='RangeLinear' D:Near='500' D:Far='2000,5' D:Units='mm'", depth), 6);
    const PhoneDepth found = find_phone_depth(jpeg, "a").value_or(PhoneDepth());
    CHECK(found.depth_file == depth);
    CHECK(found.near_m == 0.5);
    CHECK(found.far_m == 2.0005);
    CHECK(!find_phone_depth(plain, "a"));
    CHECK(contains(error_of([&] { find_phone_depth(with_gdepth(plain, "D:Format='RangeLinear'", depth), "a"); }),
                   "Near and Far"));
    std::mt19937 random(1);
    for (int round = 0; round < 500; ++round) {
        const std::string bytes = damaged(jpeg, random);
        const std::string message = error_of([&] { find_phone_depth(bytes, "phone.jpg"); });
        CHECK((message.empty() || contains(message, "phone.jpg")));
        CHECK(exif_orientation(bytes) <= 8);
    }
}

TEST_CASE("a 16-bit PGM is big-endian, top row first, and scaled by its greatest value") {
    CHECK(decode_depth("P5\n# depth\n1 2\n65535\n\1\2\xFF\xFF"s, "a").values.values ==
          std::vector{1.0F, 258 / 65535.0F});
    CHECK(decode_depth("P5 1 1 1000\n\3\xE8"s, "a").values.values == std::vector{1.0F});
    CHECK(contains(error_of([] { decode_depth("P5 2 1 1000\n\3\xE8"s, "a"); }), "cut off"));
}

TEST_CASE("HEIC and AVIF are refused by name") {
    CHECK(contains(error_of([] { decode_color("\0\0\0\30ftypheic\0\0\0\0mif1heic"s, "a"); }), "HEIC"));
    CHECK(contains(error_of([] { decode_color("\0\0\0\30ftypavif\0\0\0\0mif1avif"s, "a"); }), "AVIF"));
}

TEST_CASE("a hole takes the depth of the side that has its colour") {
    Image depth(6, 1, 1);
    depth.values = {1, 0, 0, 5, 0, 0};
    Image color(6, 1, 1);
    color.values = {1, 1, 0, 0, 0, 0};
    CHECK(fill_depth_holes(depth, color) == 4);
    CHECK(depth.values == std::vector<float>{1, 1, 5, 5, 5, 5});
    depth.values = {1, 0, 5, 5, 5, 5};
    fill_depth_holes(depth, color);
    CHECK(depth.values[1] == 1);
}

}  // namespace doflab::test
