#include <doctest/doctest.h>

#include <array>
#include <cmath>

#include <map>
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

/// The light of one pixel, in a PNG with these types of chunk and their data.
std::vector<float> tagged(const std::vector<std::uint8_t>& rgb, const std::map<std::string, std::string>& chunks) {
    Image8 pixel(1, 1, 3);
    pixel.values.assign(rgb.begin(), rgb.end());
    std::string png = encode_png(pixel);
    constexpr std::size_t header_bytes = 33;
    for (const auto& [type, data] : chunks)
        png.insert(header_bytes, words({static_cast<double>(data.size())}).append(type).append(data).append(4, '\0'));
    return decode_color(png, "a.png").values.values;
}

bool starts_near(const ImageFile& file, const std::vector<float>& srgb) {
    return std::equal(srgb.begin(), srgb.end(), file.values.values.begin(),
                      [](float wanted, float light) { return std::abs(255 * srgb_encode(light) - wanted) < 2.5F; });
}

}  // namespace

TEST_CASE("a colour profile is followed, and a damaged one gets a warning") {
    CHECK(starts_near(decode_color(red_jpeg_with(display_p3()), "a.jpg"), {219, 41, 39}));
    const ImageFile damaged = decode_color(red_jpeg_with(display_p3().substr(0, 150)), "a.jpg");
    CHECK(starts_near(damaged, {200, 60, 50}));
    CHECK(contains(damaged.warnings.at(0), "profile cannot be used"));
}

TEST_CASE("a PNG's gamma and primaries are followed, unless sRGB or cICP overrules them") {
    const std::vector<std::uint8_t> grey{51, 51, 51};
    const std::string linear = words({1}, 100'000);
    constexpr double as_srgb = 0.033105;
    CHECK(tagged(grey, {{"gAMA", linear}})[0] == roughly(0.2).epsilon(1e-3));
    CHECK(tagged(grey, {{"gAMA", words({0.5}, 100'000)}})[0] == roughly(0.04).epsilon(1e-3));
    CHECK(tagged(grey, {{"gAMA", words({45455})}})[0] == roughly(as_srgb).epsilon(1e-3));
    CHECK(tagged(grey, {{"gAMA", linear}, {"sRGB", "\0"s}})[0] == roughly(as_srgb).epsilon(1e-3));
    CHECK(tagged(grey, {{"gAMA", linear}, {"cICP", "\1\x0D\0\1"s}})[0] == roughly(as_srgb).epsilon(1e-3));
    // BT.2087 gives BT.2020's red as 1.6605 of sRGB's.
    const std::string bt2020 = words({0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046}, 100'000);
    CHECK(tagged({51, 0, 0}, {{"gAMA", linear}, {"cHRM", bt2020}})[0] == roughly(0.2 * 1.6605).epsilon(1e-3));
    CHECK(tagged(grey, {{"cHRM", std::string(32, '\0')}})[0] == roughly(as_srgb).epsilon(1e-3));
}

TEST_CASE("PQ and HLG keep their highlights, and have white at 203 nits") {
    // BT.2408 has that white at 58 % of PQ's signal and 75 % of HLG's.
    CHECK(tagged({148, 148, 148}, {{"cICP", "\x09\x10\0\1"s}})[1] == roughly(1).epsilon(0.01));
    CHECK(tagged({255, 255, 255}, {{"cICP", "\x09\x10\0\1"s}})[1] == roughly(10'000 / 203.0).epsilon(1e-3));
    CHECK(tagged({191, 191, 191}, {{"cICP", "\x09\x12\0\1"s}})[1] == roughly(1).epsilon(0.01));
    CHECK(tagged({235, 235, 235}, {{"cICP", "\x09\x12\0\0"s}})[1] == roughly(1000 / 203.0).epsilon(1e-3));
    CHECK(tagged({16, 16, 16}, {{"cICP", "\x09\x12\0\0"s}})[1] == 0);
    CHECK(contains(error_of([] { tagged({0, 0, 0}, {{"cICP", "\x0A\x11\0\1"s}}); }), "primaries 10, transfer 17"));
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
