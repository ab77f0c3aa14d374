#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfStdIO.h>
#include <doctest/doctest.h>

#include "image/read.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

using Channels = std::map<std::string, float>;

/// Stores one pixel, the top left of a picture `side` pixels square.
std::string exr_of(const std::map<std::string, Channels>& parts, int side = 1) {
    std::vector<Imf::Header> headers;
    for (const auto& [name, channels] : parts) {
        Imf::Header& header = headers.emplace_back(side, side, Imath::Box2i({0, 0}, {0, 0}));
        header.setName(name);
        header.setType(Imf::SCANLINEIMAGE);
        for (const auto& channel : channels) header.channels().insert(channel.first, Imf::Channel(Imf::FLOAT));
    }
    Imf::StdOSStream stream;
    {
        Imf::MultiPartOutputFile file(stream, headers.data(), static_cast<int>(headers.size()));
        int index = 0;
        for (const auto& named : parts) {
            Channels pixel = named.second;
            Imf::FrameBuffer frame;
            for (auto& [name, value] : pixel) {
                frame.insert(name, Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(&value), 4, 4));
            }
            Imf::OutputPart part(file, index++);
            part.setFrameBuffer(frame);
            part.writePixels(1);
        }
    }
    return stream.str();
}

Channels rgb(const std::string& layer, float red) {
    return {{layer + "R", red}, {layer + "G", red + 1}, {layer + "B", red + 2}, {layer + "A", 0}};
}

TEST_CASE("one EXR gives colour and depth") {
    Channels layers = rgb("ViewLayer.Combined.", 1);
    layers.merge(rgb("Composite.Combined.", 10));
    layers.merge(rgb("ViewLayer.AO.", 20));
    layers.merge(Channels{{"ViewLayer.Denoising Depth.Z", 5}, {"ViewLayer.Depth.Z", 7}, {"ViewLayer.Normal.Z", 9}});
    Channels plain = rgb("", 1);
    plain["Z"] = 7;
    const Scratch scratch;
    for (const std::string& file :
         {exr_of({{"all", layers}}), exr_of({{"all", plain}}),
          exr_of({{"AO", rgb("", 20)}, {"Combined", rgb("", 1)}, {"Depth", {{"V", 7}}}}),
          exr_of({{"View.Combined", rgb("View.Combined.", 1)}, {"View.Depth", {{"View.Depth.Z", 7}}}})}) {
        const Path path = scratch.write("render.exr", file);
        CHECK(has_depth_layer(path));
        CHECK(read_color(path).values == std::vector<float>{1, 2, 3});
        CHECK(read_depth(path).values.values == std::vector<float>{7});
    }
}

TEST_CASE("mist is no depth, and a depth saved as colour is its red") {
    Channels layers = rgb("View.Combined.", 4);
    layers["View.Mist.Z"] = 1;
    const Scratch scratch;
    CHECK(!has_depth_layer(scratch.write("mist.exr", exr_of({{"all", layers}}))));
    CHECK(read_depth(scratch.write("depth.exr", exr_of({{"all", rgb("", 4)}})), "red").values.values[0] == 4);
}

TEST_CASE("of two view layers' depths one must be named, and it brings its own colour") {
    Channels layers = rgb("Back.Combined.", 1);
    layers.merge(rgb("Front.Combined.", 10));
    layers.merge(Channels{{"Back.Depth.Z", 7}, {"Front.Depth.Z", 2}});
    const std::string file = exr_of({{"all", layers}});
    CHECK(contains(error_of([&] { decode_depth(file, "a.exr"); }), "Back.Depth.Z, Front.Depth.Z"));
    CHECK(decode_depth(file, "a.exr", "auto", "Front.Depth.Z").values.values == std::vector<float>{2});
    CHECK(decode_color(file, "a.exr", {.depth_layer = "Front.Depth.Z"}).values.values[0] == 10);
}

TEST_CASE("a cropped EXR is placed in its frame") {
    const Image image = read_color(Scratch().write("crop.exr", exr_of({{"all", rgb("", 1)}}, 2)));
    CHECK(image.values == std::vector<float>{0, 0, 0, 0, 0, 0, 1, 2, 3, 0, 0, 0});
}

}  // namespace
}  // namespace doflab::test
