#include <doctest/doctest.h>

#include <map>

#include "base/zip.hpp"
#include "image/byte_order.hpp"
#include "image/read.hpp"
#include "support/damage.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

using namespace std::string_literals;

template <typename Number>
std::string bytes_of(const std::vector<Number>& numbers, std::endian order = std::endian::little) {
    std::string bytes;
    for (const Number number : numbers) append_number(bytes, number, order);
    return bytes;
}

std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                bool columns_first = false) {
    const std::string header = fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': ({}), }}\n", type,
                                           columns_first ? "True" : "False", shape);
    return "\x93NUMPY\1\0"s + bytes_of<std::uint16_t>({static_cast<std::uint16_t>(header.size())}) + header + data;
}

/// Three floats by two in one strip, unless `tags` say otherwise.
std::string tiff(const std::string& data, std::map<std::uint16_t, std::uint32_t> tags = {}) {
    const auto size = static_cast<std::uint32_t>(data.size());
    const bool tiled = tags.contains(322);
    tags.insert({{256, 3}, {257, 2}, {258, 32}, {262, 1}, {tiled ? 324 : 273, 8}, {tiled ? 325 : 279, size}, {339, 3}});
    std::string file = "II*\0"s + bytes_of<std::uint32_t>({8 + size}) + data;
    append_number(file, static_cast<std::uint16_t>(tags.size()));
    for (const auto& [tag, value] : tags)
        file += bytes_of<std::uint16_t>({tag, 4}) + bytes_of<std::uint32_t>({1, value});
    return file + "\0\0\0\0"s;
}

const std::string one_to_six = bytes_of<float>({1, 2, 3, 4, 5, 6});
const std::vector<float> bottom_row_first{4, 5, 6, 1, 2, 3};

std::vector<float> depths(const std::string& file) {
    return decode_depth(file, "depth").values.values;
}

std::string refusal(const std::string& file) {
    return error_of([&] { depths(file); });
}

}  // namespace

TEST_CASE("a NumPy array is read in any type, byte order and layout") {
    CHECK(depths(npy("<f4", "2, 3", one_to_six)) == bottom_row_first);
    CHECK(depths(npy("<f4", "1, 1, 2, 3", one_to_six)) == bottom_row_first);
    CHECK(depths(npy("<f4", "2, 3, 1", one_to_six)) == bottom_row_first);
    CHECK(depths(npy(">f8", "2, 3", bytes_of<double>({1, 4, 2, 5, 3, 6}, std::endian::big), true)) == bottom_row_first);
    CHECK(depths(npy("<f2", "1, 1", "\0\x41"s)) == std::vector{2.5F});
    CHECK(depths(npy("<i2", "1, 2", bytes_of<std::int16_t>({-2, 300}))) == std::vector<float>{-2, 300});
    CHECK(depths(npy("<u2", "1, 1", "\xFF\xFF")) == std::vector{1.0F});
    CHECK(decode_color(npy("<f4", "3, 1, 2", one_to_six), "color").values.values ==
          std::vector<float>{1, 3, 5, 2, 4, 6});
}

TEST_CASE("of an .npz's arrays the depth is taken, or the file refused if several could be it") {
    const std::string matrix = npy("<f4", "3, 3", std::string(36, '\0'));
    const std::string other = npy("<f4", "2, 3", std::string(24, '\0'));
    const std::string wanted = npy("<f4", "2, 3", one_to_six);
    CHECK(depths(encode_zip({{"a.npy", other}, {"depth.npy", wanted}})) == bottom_row_first);
    CHECK(depths(encode_zip({{"confidence.npy", other}, {"K.npy", matrix}, {"z.npy", wanted}})) == bottom_row_first);
    for (const char* first : {"disparity.npy", "depth_mm.npy"}) {
        const std::string two = encode_zip({{first, other}, {"depth_m.npy", wanted}});
        CHECK(contains(error_of([&] { depths(two); }), "--depth-layer"));
        CHECK(decode_depth(two, "a.npz", "auto", "depth_m").values.values == bottom_row_first);
        CHECK(contains(error_of([&] { decode_depth(two, "a.npz", "auto", "z"); }), "has no z"));
    }
    CHECK(contains(error_of([&] {
                       depths(encode_zip({{"arr_0.npy", other}, {"arr_1.npy", wanted}}));
                   }),
                   "arr_0, arr_1"));
}

TEST_CASE("points in three channels are refused until they are named, and their depth is z with either sign") {
    const std::string points = npy("<f4", "2, 2, 3", bytes_of<float>({-1, 1, -2, 1, 1, -3, -1, -1, 4, 1, -1, 5}));
    CHECK(contains(error_of([&] { depths(points); }), "one of points"));
    CHECK(decode_depth(points, "a.npy", "points").values.values == std::vector<float>{4, 5, 2, 3});
}

TEST_CASE("whole numbers from 0 to 255 are 8-bit colour in any type, and others need a type that has a white") {
    const auto colors = [](const std::string& type, const std::string& data) {
        return decode_color(npy(type, "2, 1, 3", data + data), "a.npy").values.values;
    };
    const std::vector<float> orange = colors("|u1", "\xFF\x80\0"s);
    CHECK(orange[1] == roughly(0.21586).epsilon(1e-4));
    CHECK(colors("<i8", bytes_of<std::int64_t>({255, 128, 0})) == orange);
    CHECK(colors("<u2", bytes_of<std::uint16_t>({255, 128, 0})) == orange);
    CHECK(colors("<u2", bytes_of<std::uint16_t>({65535, 128 * 257, 0})) == orange);
    CHECK(contains(error_of([&] { colors("<i4", bytes_of<std::int32_t>({1023, 5, 0})); }), "from 0 to 1023"));
}

TEST_CASE("an .npz's colour is the array with three channels, and two such are told apart by name or refused") {
    const std::string color = npy("<f4", "2, 1, 3", one_to_six);
    const std::string other = npy("<f4", "2, 1, 3", std::string(24, '\0'));
    const std::string depth = npy("<f8", "2, 3", std::string(48, '\0'));
    const std::string list = npy("<f4", "6,", one_to_six);
    const std::vector<float>& wanted = bottom_row_first;
    CHECK(decode_color(encode_zip({{"a.npy", depth}, {"b.npy", color}, {"c.npy", list}}), "a.npz").values.values ==
          wanted);
    CHECK(decode_color(encode_zip({{"xyz.npy", other}, {"image.npy", color}}), "a.npz").values.values == wanted);
    CHECK(contains(error_of([&] {
                       decode_color(encode_zip({{"a.npy", color}, {"b.npy", other}}), "a.npz");
                   }),
                   "a.npy, b.npy"));
}

TEST_CASE("a TIFF's extra channel darkens its colour only if it is said to be alpha") {
    const auto with_extra = [](std::uint32_t meaning) {
        return tiff("\xFF\xFF\xFF\x33", {{256, 1}, {257, 1}, {258, 8}, {262, 2}, {277, 4}, {338, meaning}, {339, 1}});
    };
    CHECK(decode_color(with_extra(2), "a.tif").values.values[0] == roughly(0.2));
    CHECK(decode_color(with_extra(0), "a.tif").values.values[0] == 1);
    CHECK(decode_depth(with_extra(0), "a.tif", "alpha").values.values[0] == roughly(0.2));
}

TEST_CASE("a TIFF is read from strips or tiles, as floats or whole numbers") {
    CHECK(depths(tiff(one_to_six)) == bottom_row_first);
    std::vector<float> tile(256);
    for (int i = 0; i < 6; ++i) tile[i / 3 * 16 + i % 3] = static_cast<float>(i + 1);
    CHECK(depths(tiff(bytes_of(tile), {{322, 16}, {323, 16}})) == bottom_row_first);
    CHECK(depths(tiff("\xFF\xFF\0\0"s, {{256, 1}, {258, 16}, {339, 1}})) == std::vector<float>{0, 1});
    // Here 0 is white.
    CHECK(65535 * depths(tiff("\x80\0\0\0"s, {{256, 1}, {258, 16}, {262, 0}, {339, 1}}))[1] == roughly(65535 - 128));
    CHECK(depths(tiff("\xFF\0"s, {{256, 1}, {258, 8}, {262, 0}, {339, 1}})) == std::vector<float>{1, 0});
}

TEST_CASE("arrays that are pickled, absurd or cut short are refused, and damaged ones do no harm") {
    CHECK(contains(refusal(npy("|O", "2, 3", "\x80\2cos\nsystem\n")), "pickled"));
    CHECK(contains(refusal(npy("<c8", "1, 1", one_to_six)), "neither floats nor"));
    CHECK(contains(refusal(npy("<f4", "6,", one_to_six)), "shape (6,)"));
    CHECK(contains(refusal(npy("<f4", "99999999999, 99999999999", one_to_six)), "16384"));
    CHECK(contains(refusal(npy("<f4", "16000, 16000", one_to_six)), "cut off"));
    CHECK(contains(refusal(tiff(one_to_six, {{256, 99999}})), "16384"));
    CHECK(contains(refusal(tiff(one_to_six, {{256, 16000}, {257, 16000}})), "damaged or cut-off TIFF"));
    std::mt19937 random(1);
    const std::string array = npy("<f4", "2, 3", one_to_six);
    for (const std::string& file : {array, encode_zip({{"depth.npy", array}}), tiff(one_to_six)}) {
        CHECK(refusal(file.substr(0, file.size() - 20)).starts_with("depth: "));
        for (int round = 0; round < 200; ++round) {
            const std::string message = refusal(damaged(file, random));
            CHECK((message.empty() || message.starts_with("depth: ")));
        }
    }
}

}  // namespace doflab::test
