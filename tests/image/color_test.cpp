#include <doctest/doctest.h>

#include <array>
#include <cmath>

#include "image/read.hpp"
#include "image/srgb.hpp"
#include "image/write.hpp"
#include "support/phone_jpeg.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

using namespace std::string_literals;

std::string words(const std::vector<double>& numbers, double scale = 1) {
    std::string bytes;
    for (const double number : numbers)
        append_number(bytes, static_cast<std::int32_t>(std::lround(number * scale)), std::endian::big);
    return bytes;
}

/// Display P3's primaries, adapted to D50, and sRGB's curve.
std::string display_p3() {
    const auto xyz = [](double x, double y, double z) { return "XYZ \0\0\0\0"s + words({x, y, z}, 65536); };
    const std::string curve =
        "para\0\0\0\0\0\3\0\0"s + words({2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045}, 65536);
    const std::vector<std::pair<std::string, std::string>> tags{{"rXYZ", xyz(0.5151, 0.2412, -0.001)},
                                                                {"gXYZ", xyz(0.292, 0.6922, 0.0419)},
                                                                {"bXYZ", xyz(0.1571, 0.0666, 0.7841)},
                                                                {"rTRC", curve},
                                                                {"gTRC", curve},
                                                                {"bTRC", curve}};
    constexpr double data_at = 132 + 6 * 12;
    std::string table = words({6});
    std::string data;
    for (const auto& [name, value] : tags) {
        table += name + words({data_at + static_cast<double>(data.size()), static_cast<double>(value.size())});
        data += value;
    }
    std::string header = words({data_at + static_cast<double>(data.size()), 0, 0x04000000}) + "mntrRGB XYZ " +
                         std::string(12, '\0') + "acsp";
    header.resize(128);
    return header + table + data;
}

std::string red_jpeg_with(const std::string& profile) {
    Image8 red(8, 8, 3);
    for (std::size_t i = 0; i < red.values.size(); ++i)
        red.values[i] = std::array<std::uint8_t, 3>{200, 60, 50}.at(i % 3);
    std::string jpeg = encode_jpeg(red);
    // In two pieces, the second of which comes first.
    for (const std::string& piece : {"\1\2" + profile.substr(0, 100), "\2\2" + profile.substr(100)}) {
        jpeg = with_segment(jpeg, "ICC_PROFILE\0"s.append(piece));
        jpeg[3] = '\xE2';
    }
    return jpeg;
}

bool starts_near(const ImageFile& file, const std::vector<float>& srgb) {
    return std::equal(srgb.begin(), srgb.end(), file.values.values.begin(),
                      [](float wanted, float light) { return std::abs(255 * srgb_encode(light) - wanted) < 2.5F; });
}

}  // namespace

TEST_CASE("a colour profile is followed, and a damaged one gets a warning") {
    CHECK(starts_near(decode_color(red_jpeg_with(display_p3()), "a.jpg"), {219, 41, 39}));
    CHECK(starts_near(decode_color(red_jpeg_with(display_p3()), "a.jpg", {.follow_profile = false}), {200, 60, 50}));
    const ImageFile damaged = decode_color(red_jpeg_with(display_p3().substr(0, 150)), "a.jpg");
    CHECK(starts_near(damaged, {200, 60, 50}));
    CHECK(contains(damaged.warnings.at(0), "profile cannot be used"));
}

TEST_CASE("colour is laid over black, unless its alpha is 0 everywhere") {
    Image8 cut_out(3, 1, 4);
    cut_out.values = {255, 0, 255, 0, 255, 255, 255, 51, 255, 0, 0, 255};
    CHECK(decode_color(encode_png(cut_out), "a.png").values.values ==
          std::vector<float>{0, 0, 0, 0.2F, 0.2F, 0.2F, 1, 0, 0});
    CHECK(read_displayed(Scratch().write("a.png", encode_png(cut_out))).values[3] == roughly(srgb_encode(0.2F)));
    cut_out.values[7] = cut_out.values[11] = 0;
    const ImageFile screenshot = decode_color(encode_png(cut_out), "a.png");
    CHECK(screenshot.values.values[0] == 1);
    CHECK(contains(screenshot.warnings.at(0), "alpha is 0 everywhere"));
}

}  // namespace doflab::test
