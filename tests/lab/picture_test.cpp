#include "image/write.hpp"
#include "lab/models.hpp"
#include "support/phone_jpeg.hpp"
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
    CHECK(contains(load(files({1, 2}, one_to_four))->warnings.at(0), "range is not used"));
    CHECK(contains(resolve_view(*load(files({1, 2})), {{"scene.stage", "day"}}).notices.at(0), "scene.stage"));
    CHECK(
        contains(resolve_view(*load({{"input.scene", "test_chart"}}), one_to_four).notices.at(0), "input.depth_near"));
}

TEST_CASE_FIXTURE(Photo, "depth in colour gets a warning with its name, and so does a size that crops") {
    Image8 rainbow(2, 1, 3);
    rainbow.values = {255, 0, 0, 40, 90, 255};
    const auto input = load(
        files({1, 2}, one_to_four).with({{"input.depth", to_text(folder.write("turbo.png", encode_png(rainbow)))}}));
    CHECK(contains(input->warnings.at(0), "turbo.png: is in colour"));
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
