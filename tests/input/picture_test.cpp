#include "gpu_support/models.hpp"
#include "image/write.hpp"
#include "stored/open.hpp"
#include "support/phone_jpeg.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

struct Photo : Gpu {
    Scratch folder;

    /// A picture one row high with those depths.
    Settings files(const std::vector<float>& depths, const Settings& more = {}) const {
        Image depth(static_cast<int>(depths.size()), 1, 1);
        depth.values = depths;
        Image8 color(depth.width, 1, 3);
        for (std::size_t i = 0; i < color.values.size(); ++i) color.values[i] = static_cast<std::uint8_t>(i / 3);
        return more.with({{"input.color", to_text(folder.write("c.png", encode_png(color)))},
                          {"input.depth", to_text(folder.write("d.pfm", encode_pfm(depth)))}});
    }
};

const Settings one_to_four{{"input.depth_near", 1.0}, {"input.depth_far", 4.0}};

}  // namespace

TEST_CASE_FIXTURE(Photo, "an sRGB picture comes back unchanged, and highlight gain raises only its whites") {
    const auto input = load(files(std::vector<float>(256, 2)));
    Lab lab(catalog(), input, {});
    Pipeline pipeline;
    pipeline.update(lab, {"none"});
    const Image8 shown = pipeline.picture(lab);
    for (int level = 0; level < 256; ++level) CHECK(*shown.at(level, 0) == level);
    lab.configure({{"picture.highlight_gain", 3.0}});
    const Image raised = render(lab, {"none"});
    CHECK(*raised.at(255, 0) == 8);
    CHECK(std::abs(*raised.at(230, 0) - *input->picture->color.at(230, 0)) < 1e-3);
}

TEST_CASE_FIXTURE(Photo, "a depth of 0 is a hole unless it is said to be sky, and 65504 is sky") {
    const auto input = load(files({2, 0, 2, 65504, 1e10}));
    CHECK(input->picture->depth.values == std::vector<float>{2, 2, 2, INFINITY, INFINITY});
    CHECK(contains(input->warnings.at(0), "holes"));
    CHECK(load(files({2, 0}, {{"input.depth_zero", "sky"}}))->picture->depth.values == std::vector<float>{2, INFINITY});
    CHECK(contains(error_of([&] { load(files({0, 0})); }), "holds no depth"));
}

TEST_CASE_FIXTURE(Photo, "inverse floats are disparity, and an option that does nothing gets a warning") {
    const Settings inverse{{"input.depth_encoding", "inverse"}};
    CHECK(load(files({-3, 9, 1}, inverse.with(one_to_four)))->picture->depth.values == std::vector<float>{4, 1, 2});
    CHECK(contains(error_of([&] { load(files({1, 2}, inverse)); }), "--depth-range"));
    CHECK(contains(error_of([&] { load(files({1, 2}, one_to_four)); }), "--depth-encoding inverse"));
    CHECK(contains(load(files({1, 2}, one_to_four.with({{"input.depth_unit", "m"}})))->warnings.at(0),
                   "range is not used"));
    CHECK(contains(resolve_view(*load(files({1, 2})), {{"scene.stage", "day"}}).notices.at(0), "scene.stage"));
    CHECK(
        contains(resolve_view(*load({{"input.scene", "test_chart"}}), one_to_four).notices.at(0), "input.depth_near"));
}

TEST_CASE_FIXTURE(Photo, "an infinite disparity is a hole, and is filled from beside it") {
    const Settings inverse = one_to_four.with({{"input.depth_encoding", "inverse"}});
    CHECK(load(files({3, 9, INFINITY, 9}, inverse))->picture->depth.values == std::vector<float>{4, 1, 1, 1});
}

TEST_CASE_FIXTURE(Photo, "z-buffers, other units and floats from 0 to 1 give metres") {
    const auto metres = [&](const std::vector<float>& stored, const Settings& settings) {
        const auto input = load(files(stored, settings));
        CHECK(input->warnings.empty());
        std::vector<float> rounded = input->picture->depth.values;
        for (float& z : rounded) z = std::round(1000 * z) / 1000;
        return rounded;
    };
    CHECK(metres({0, 2 / 3.0F, 1}, one_to_four.with({{"input.depth_encoding", "zbuffer"}})) ==
          std::vector<float>{1, 2, INFINITY});
    CHECK(metres({1, 1 / 3.0F, 0}, one_to_four.with({{"input.depth_encoding", "reversed_z"}})) ==
          std::vector<float>{1, 2, INFINITY});
    CHECK(metres({0, 0.5F, 1, 1e10}, one_to_four) == std::vector<float>{1, 2.5F, 4, INFINITY});
    CHECK(metres({150, 65504}, {{"input.depth_unit", "cm"}}) == std::vector<float>{1.5F, INFINITY});
    const Path sensor = folder.write("sensor.pgm", "P5 1 1 65535\n\5\xDC");
    CHECK(load(files({1}, {{"input.depth_unit", "mm"}}).with({{"input.depth", to_text(sensor)}}))->picture->median_m ==
          roughly(1.5));
    CHECK(contains(error_of([&] {
                       load(files({1, 2}, one_to_four.with({{"input.depth_encoding", "zbuffer"}})));
                   }),
                   "no z-buffer"));
}

TEST_CASE_FIXTURE(Photo, "floats that need not be metres are refused, with the options that say what they are") {
    CHECK(contains(error_of([&] { load(files({0.9F, 0.99F})); }), "--depth-encoding zbuffer"));
    CHECK(contains(error_of([&] { load(files({0.1F, 0.01F})); }), "reversed_z"));
    CHECK(contains(error_of([&] { load(files({150, 400})); }), "--depth-unit cm"));
    CHECK(load(files({2, 150, 400}))->warnings.empty());
    CHECK(load(files({1e4F, 1e4F}))->warnings.empty());  // all sky
    CHECK(load(files({0.9F, 0.99F}, {{"input.depth_unit", "m"}}))->warnings.empty());
}

TEST_CASE_FIXTURE(Photo, "square depth is stretched, and upside-down depth turned over") {
    Image square(2, 2, 1);
    square.values = {1, 2, 3, 4};
    const Settings settings{{"input.color", to_text(folder.write("c.png", encode_png(Image8(4, 2, 3))))},
                            {"input.depth", to_text(folder.write("d.pfm", encode_pfm(square)))},
                            {"input.depth_edges", "keep"},
                            {"input.depth_flip", true}};
    CHECK(load(settings)->picture->depth.values == std::vector<float>{3, 3, 4, 4, 1, 1, 2, 2});
}

TEST_CASE_FIXTURE(Photo, "settings of format 2 read their pictures as they did") {
    Image8 viridis(1, 1, 4);
    viridis.values = {68, 1, 84, 0};
    folder.write("v.png", encode_png(viridis));
    const auto picture = [&](int format) {
        const Path file = folder.write(
            "a.toml",
            fmt::format("format = {}\n[input]\ncolor = 'v.png'\ndepth = 'v.png'\ndepth_near = 1\ndepth_far = 256",
                        format));
        return load(open_document(to_text(file), catalog().schema()).settings)->picture;
    };
    CHECK(picture(2)->median_m == roughly(69));
    CHECK(picture(3)->median_m == 1);
}

TEST_CASE_FIXTURE(Photo, "settings of format 3 keep what was guessed of their depth") {
    const auto median = [&](const std::string& depth, const std::string& more) {
        const Path file =
            folder.write("a.toml", fmt::format("format = 3\n[input]\ncolor = 'c.png'\ndepth = '{}'\n{}", depth, more));
        return load(open_document(to_text(file), catalog().schema()).settings)->picture->median_m;
    };
    files({0.9F, 0.99F});
    CHECK(median("d.pfm", "") == 0.99F);
    files({150, 400});
    CHECK(median("d.pfm", "depth_near = 1\ndepth_far = 2") == 400);
    Image8 packed(2, 1, 3);
    for (const bool blue_first : {false, true}) {
        packed.values = {0xC0, 1, 0xF0, 0xC0, 2, 0x10};
        if (blue_first) std::ranges::reverse(packed.values);
        folder.write("packed.png", encode_png(packed));
        CHECK(median("packed.png", "depth_near = 0\ndepth_far = 4") == roughly(3).epsilon(0.001));
    }
}

TEST_CASE_FIXTURE(Photo, "distances along rays become z for the view's focal length") {
    // The outer pixels' middles are one height from the axis, which at 24 mm on a 24 mm sensor is 45°.
    const float slant = 2 * std::sqrt(2.0F);
    const Settings settings =
        files({slant, 2, slant}, {{"input.depth_encoding", "distance"}, {"lens.focal_length", 24.0}});
    Lab lab(catalog(), load(settings), settings);
    CHECK(max_difference(render(lab, {"none", "depth"}), glm::vec3(2)) < 1e-5);
    CHECK(lab.view().setup.lens.focus_m == roughly(2));
    lab.configure(settings.with({{"lens.focal_length", 48.0}}));
    CHECK(*render(lab, {"none", "depth"}).at(0, 0) == roughly(slant / std::sqrt(1.25)));
}

TEST_CASE_FIXTURE(Photo, "a range spans whole numbers of any type, and without one they need a unit") {
    const auto with = [&](std::int32_t middle, std::int32_t most, const Settings& more) {
        std::string array =
            std::string("\x93NUMPY\1\0\x39\0", 10) + "{'descr': '<i4', 'fortran_order': False, 'shape': (1, 3)}";
        for (const std::int32_t value : {0, middle, most}) append_number(array, value, std::endian::little);
        return load(files({1, 1, 1}, more).with({{"input.depth", to_text(folder.write("d.npy", array))}}))
            ->picture->median_m;
    };
    CHECK(with(85, 255, one_to_four) == roughly(2));
    CHECK(with(21845, 65535, one_to_four) == roughly(2));
    CHECK(with(1500, 1500, {{"input.depth_unit", "mm"}}) == roughly(1.5));
    CHECK(contains(error_of([&] { with(85, 255, {}); }), "--depth-unit"));
    CHECK(contains(error_of([&] { with(-1, 255, one_to_four); }), "from -1 to 255"));
}

TEST_CASE_FIXTURE(Photo, "Dynamic Depth is read with its items as values, in dioptres, and along rays") {
    Image8 depth(3, 1, 1);
    depth.values = {255, 0, 255};
    const std::string png = encode_png(depth);
    const auto metres = [&](const std::string& fields, const std::string& camera = "") {
        const auto item = [](std::size_t length, const char* uri) {
            return fmt::format(
                "<r:li r:parseType='Resource'><r:value r:parseType='Resource'><I:Length>{}</I:Length>"
                "<I:DataURI>{}</I:DataURI></r:value></r:li>",
                length, uri);
        };
        const std::string packet = fmt::format(
            "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:I='{0}item' xmlns:D='{0}depthmap/' "
            "xmlns:M='{0}imagingmodel/'>"
            "<r:Seq>{1}{2}</r:Seq><r:Description D:Format='RangeInverse' D:DepthURI='depth' {3} {4}/></r:RDF>",
            "http://ns.google.com/photos/dd/1.0/", item(0, "primary"), item(png.size(), "depth"), fields, camera);
        const std::string jpeg =
            with_segment(encode_jpeg(Image8(3, 1, 3, 99)), std::string("http://ns.adobe.com/xap/1.0/") + '\0' + packet);
        const auto input = load({{"input.color", to_text(folder.write("p.jpg", jpeg + png))}});
        CHECK(input->warnings.empty());
        return input->picture->z_for(0.5).values;
    };
    CHECK(metres("D:Units='Meters' D:Near='1' D:Far='4'") == std::vector<float>{4, 1, 4});
    CHECK(metres("D:Units='Diopters' D:Near='2' D:Far='0.25'") == std::vector<float>{4, 0.5, 4});
    CHECK(metres("D:Units='Diopters' D:Near='0.25' D:Far='2'") == std::vector<float>{4, 0.5, 4});
    const std::string rays = "D:Units='Meters' D:Near='1' D:Far='4' D:MeasureType='OpticRay'";
    CHECK(metres(rays)[0] == roughly(4 / std::sqrt(2)));
    CHECK(metres(rays, "M:FocalLengthX='1'")[0] == roughly(4 / std::sqrt(1 + 1 / 9.0)));
    CHECK(metres(rays, "M:FocalLengthX='3000' M:ImageWidth='3000' M:ImageHeight='1000'")[0] ==
          roughly(4 / std::sqrt(1 + 1 / 9.0)));
}

TEST_CASE_FIXTURE(Photo, "depth in colour is refused by its name, and a size that crops is noted") {
    Image8 rainbow(2, 1, 3);
    rainbow.values = {255, 0, 0, 40, 90, 255};
    const Path colored = folder.write("turbo.png", encode_png(rainbow));
    CHECK(contains(error_of([&] {
                       load(files({1, 2}, one_to_four).with({{"input.depth", to_text(colored)}}));
                   }),
                   "turbo.png: its channels differ"));
    const auto input = load(files({1, 2}));
    const auto notices = [&](double width) {
        return resolve_view(*input, {{"frame.width", width}, {"frame.height", 50.0}}).notices;
    };
    CHECK(notices(100).empty());
    CHECK(contains(notices(50).at(0), "crops it to its middle 1x1"));
}

TEST_CASE_FIXTURE(Photo, "a phone's portrait needs no other file, and its depth turns with it") {
    Image8 depth(2, 1, 1);
    depth.values = {0, 255};
    const std::string jpeg = with_orientation(encode_jpeg(Image8(4, 2, 3, 99)), 6);
    const Path file =
        folder.write("IMG.JPG", with_gdepth(jpeg, "D:Format='RangeInverse' D:Near='1' D:Far='4'", encode_png(depth)));
    const auto input = load(open_document(to_text(file), catalog().schema()).settings);
    const std::vector<float> near_on_top{4, 4, 4, 4, 1, 1, 1, 1};
    CHECK(input->picture->depth.values == near_on_top);
    CHECK(input->warnings.empty());
    // So does a separate depth picture that has the stored shape.
    CHECK(load(files({1, 4}).with({{"input.color", to_text(file)}}))->picture->depth.values == near_on_top);
}

}  // namespace doflab::test
