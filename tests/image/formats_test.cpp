#include <doctest/doctest.h>
#include <webp/encode.h>
#include <zlib.h>

#include "image/byte_order.hpp"
#include "image/read.hpp"
#include "image/write.hpp"
#include "support/damage.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

using namespace std::string_literals;

template <typename Channel>
Pixels<Channel> ramp(int channels) {
    Pixels<Channel> image(5, 3, channels);
    for (std::size_t i = 0; i < image.values.size(); ++i) image.values[i] = static_cast<Channel>(i * 4);
    return image;
}

std::string grey16_png(std::uint32_t width, const std::string& row) {
    std::string png = "\x89PNG\r\n\x1A\n";
    const auto chunk = [&](const std::string& body) {
        append_number(png, static_cast<std::uint32_t>(body.size() - 4), std::endian::big);
        png += body;
        const auto sum = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
        append_number(png, static_cast<std::uint32_t>(sum), std::endian::big);
    };
    std::string header = "IHDR";
    append_number(header, width, std::endian::big);
    chunk(header + "\0\0\0\1\x10\0\0\0\0"s);
    std::string packed(100, '\0');
    uLongf size = packed.size();
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(('\0' + row).data()),
             row.size() + 1);
    chunk("IDAT" + packed.substr(0, size));
    chunk("IEND");
    return png;
}

/// Two rows of eight: the top one run-length coded as (2, 1, 0.5), the bottom one flat as 1.
std::string two_row_hdr() {
    std::string file = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n\2\2\0\x08\x88\x80\x88\x40\x88\x20\x88\x82"s;
    for (int x = 0; x < 8; ++x) file += "\x80\x80\x80\x81";
    return file;
}

Image color_of(std::string_view bytes) {
    return read_color(Scratch().write("picture", bytes));
}

TEST_CASE("lossless formats give back what was written") {
    CHECK(decode_image8(encode_png(ramp<std::uint8_t>(4)), "png") == ramp<std::uint8_t>(4));
    for (const auto encode : {encode_pfm, encode_exr}) {
        CHECK(color_of(encode(ramp<float>(3))) == ramp<float>(3));
        const ImageFile depth = read_depth(Scratch().write("depth", encode(ramp<float>(1))));
        CHECK(depth.values == ramp<float>(1));
        CHECK(!depth.is_integer());
    }
}

TEST_CASE("files that store their top row first are turned over") {
    const std::vector<std::uint8_t> red_over_blue{255, 0, 0, 255, 0, 0, 255, 255};
    std::uint8_t* webp = nullptr;
    const std::size_t size = WebPEncodeLosslessRGBA(red_over_blue.data(), 1, 2, 4, &webp);
    CHECK(decode_image8({reinterpret_cast<char*>(webp), size}, "webp").at(0, 1)[0] == 255);
    WebPFree(webp);
    const std::string tga = "\0\0\2\0\0\0\0\0\0\0\0\0\1\0\2\0\x18\x20\0\0\xFF\xFF\0\0"s;
    CHECK(decode_image8(tga, "tga").at(0, 1)[0] == 255);

    const Image hdr = color_of(two_row_hdr());
    CHECK(std::vector(hdr.at(7, 1), hdr.at(7, 1) + 3) == std::vector<float>{2, 1, 0.5F});
    CHECK(*hdr.at(0, 0) == 1);
}

TEST_CASE("integer colour is decoded from sRGB, and depth is not") {
    const Scratch scratch;
    const Path jpeg = scratch.write("grey.jpg", encode_jpeg(Image8(8, 8, 3, 128)));
    CHECK(read_color(jpeg).values[0] == roughly(0.2158).epsilon(0.01));
    CHECK(read_displayed(jpeg).values[0] == roughly(128 / 255.0));
    const ImageFile depth = read_depth(scratch.write("depth.png", grey16_png(2, "\0\1\xFF\xFF"s)));
    CHECK(depth.is_integer());
    CHECK(depth.values.values == std::vector<float>{1 / 65535.0F, 1});
}

TEST_CASE("PFM is read in either byte order") {
    CHECK(color_of("Pf\r\n1 1\r\n1.0\r\n\x40\0\0\0"s).values == std::vector<float>{2, 2, 2});
}

TEST_CASE("a PNG carries its settings") {
    const Scratch scratch;
    std::string png = encode_png(ramp<std::uint8_t>(4), "scene = \"景\"\n");
    CHECK(read_png_settings(scratch.write("a.png", png)) == "scene = \"景\"\n");
    CHECK(decode_image8(png, "png") == ramp<std::uint8_t>(4));
    CHECK(!read_png_settings(scratch.write("b.png", encode_png(ramp<std::uint8_t>(3)))));
    png[png.find("scene")] = 'S';
    CHECK(contains(error_of([&] { read_png_settings(scratch.write("c.png", png)); }), "damaged"));
}

TEST_CASE("an image past the limit is refused by its header") {
    std::string exr = encode_exr(Image(1, 1, 1));
    constexpr std::size_t to_max_x = sizeof("dataWindow") + sizeof("box2i") + 3 * sizeof(std::int32_t);
    exr[exr.find("dataWindow") + to_max_x + 1] = 0x40;
    for (const std::string& file :
         {grey16_png(16385, ""), "PF\n1 16385\n-1\n"s, "#?RGBE\n\n-Y 1 +X 99999999\n"s, exr}) {
        CHECK(contains(error_of([&] { color_of(file); }), "16384"));
    }
}

TEST_CASE("a format that is not read is named, and only one that is read is called damaged") {
    const auto refusal = [](const std::string& start) {
        return error_of([&] { decode_color(start + std::string(200, ' '), "a"); });
    };
    CHECK(contains(refusal("\xFF\x0A"), "is in JPEG XL format"));
    CHECK(contains(refusal("P2\n1 1\n255\n7\n"), "is in plain-text PGM format"));
    CHECK(refusal("<svg/>") == "a: is not in a picture format that is read here, such as PNG, JPEG or WebP");
    CHECK(contains(refusal("\x89PNG\r\n"), "is a damaged PNG file"));
}

TEST_CASE("cut-off images are refused, and damaged ones do no harm") {
    const Scratch scratch;
    std::mt19937 random(1);
    for (const std::string& file : {encode_png(ramp<std::uint8_t>(3), "a = 1"), encode_jpeg(ramp<std::uint8_t>(3)),
                                    encode_pfm(ramp<float>(3)), encode_exr(ramp<float>(3)), two_row_hdr()}) {
        CHECK(contains(error_of([&] { color_of(file.substr(0, file.size() - 20)); }), "picture"));
        for (int round = 0; round < 150; ++round) {
            const Path path = scratch.write("picture", damaged(file, random));
            for (const std::string& message :
                 {error_of([&] { read_color(path); }), error_of([&] { read_png_settings(path); })}) {
                CHECK((message.empty() || contains(message, "picture")));
            }
        }
    }
}

}  // namespace
}  // namespace doflab::test
