#include "output/report/report.hpp"

#include "base/text.hpp"
#include "gpu_support/gpu.hpp"
#include "image/read.hpp"
#include "output/csv.hpp"
#include "output/figure/screenshot.hpp"
#include "output/manual/reference_page.hpp"
#include "pipeline/panes.hpp"
#include "scoring/fit.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

namespace {

// In so small a frame, catlike gains on no blur only if it may give up its sharp focus.
const Settings view =
    plain_view({128, 72}).with({{"lens.fstop", 0.3}, {"reference.samples", 64.0}, {"catlike.least_radius", 0.0}});

std::shared_ptr<const Input> cards(const std::string& name = "cards") {
    Scene scene;
    for (int i = 0; i < 9; ++i) {
        const float z = std::array{2.0F, 5.0F, 20.0F}.at(i % 3);
        add_card(scene, glm::vec3(0.09F * static_cast<float>(i - 4), 0, -1) * z, glm::vec2(0.025F, 0.12F) * z,
                 unlit({0.9F, 0.1F * static_cast<float>(i), 0.2F}));
    }
    Input input = *input_of(scene);
    input.name = name;
    return std::make_shared<Input>(input);
}

Comparison compared(Lab& lab, const std::vector<Pane>& panes, bool fit) {
    Comparison comparison;
    compare(lab, view, panes, fit, comparison).finish();
    return comparison;
}

}  // namespace

TEST_CASE("docs/reference.md is what the manifests make") {
    CHECK_MESSAGE((read_text(source_folder() / "docs/reference.md") == reference_page(catalog())),
                  "run: doflab list --markdown > docs/reference.md");
}

TEST_CASE("a pane's label names what tells it from another with the same technique") {
    const Settings shared{{"a.x", 1.0}, {"a.y", 2.0}, {"a.z", 3.0}};
    const Document document{{}, {{"a", "", shared}, {"a", "", shared.with({{"a.angle", 134.0}})}, {"b"}}};
    CHECK(pane_detail(catalog(), document.panes[0], document) == "3 parameters set");
    CHECK(pane_detail(catalog(), document.panes[1], document) == "angle 134, and 3 more");
}

TEST_CASE("no CSV cell starts a formula") {
    CHECK(csv_cell("plain") == "plain");
    CHECK(csv_cell("=1+1") == "'=1+1");
    CHECK(csv_cell(" @x") == "' @x");
    CHECK(csv_cell("-a,\"b\"") == "\"'-a,\"\"b\"\"\"");
}

TEST_CASE_FIXTURE(Gpu, "fitting mends bad parameters, never ends worse, and changes nothing if it is cancelled") {
    Lab lab(catalog(), cards(), view);
    std::vector<Pane> panes{{"catlike", "", {{"catlike.focus_distance", 5.0}, {"catlike.bokeh_radius", 1.0}}},
                            {"catlike"},
                            {"mobile_mask"},
                            {"linear_mask"},
                            {"none"}};
    const Comparison before = compared(lab, panes, false);
    const Comparison after = compared(lab, panes, true);
    for (std::size_t i = 0; i < panes.size(); ++i) {
        CHECK(after.scored_panes.at(i).scores.psnr >= before.scored_panes.at(i).scores.psnr);
        CHECK(after.scored_panes.at(i).scores.flip <= before.scored_panes.at(i).scores.flip);
    }
    CHECK(before.scored_panes[0].scores.psnr < before.scored_panes[1].scores.psnr);
    CHECK(after.scored_panes[0].scores.psnr >= before.scored_panes[1].scores.psnr);

    const Pane original = panes[0];
    {
        Task fit = fit_to_reference(lab, panes[0]);
        while (!fit.label().starts_with("Fitting") || fit.fraction() < 0.5) REQUIRE(fit.step());
    }
    CHECK(panes[0] == original);
}

TEST_CASE_FIXTURE(Gpu, "a report holds every file, and names in it stay text") {
    const Scratch folder;
    Lab lab(catalog(), cards("=</script><b>.glb"), view);
    const Comparison comparison =
        compared(lab, {{"catlike"}, {"catlike", "", {{"catlike.kernel", "small"}}}, {"none"}}, false);
    CHECK(comparison.scored_panes[0].scores.flip < comparison.scored_panes[2].scores.flip);
    OutputFolder output(folder.path());
    write_report(comparison, output).finish();
    for (const char* name : {"catlike.png", "catlike-2.png", "none.flip.png", "reference.png", "sheet.png",
                             "scores.json", "settings.toml"}) {
        CHECK(std::filesystem::exists(folder / name));
    }
    CHECK(contains(read_file(folder / "scores.csv"), ",'=</script><b>.glb,"));
    CHECK(!contains(read_file(folder / "index.html"), "<b>"));
    CHECK(psnr(read_displayed(folder / "catlike.png"), read_displayed(folder / "reference.png")) ==
          roughly(comparison.scored_panes[0].scores.psnr));
}

TEST_CASE_FIXTURE(Gpu, "showing scores changes a figure's labels, and not its pictures") {
    const Scratch folder;
    const auto figure = [&](bool scores) {
        const Document document{
            view.with({{"frame.width", 640.0}, {"view.layout", "side_by_side"}, {"view.scores", scores}}),
            {{"catlike"}, {"none"}}};
        Lab lab(catalog(), cards(), document.settings);
        save_screenshot(lab, document, false, folder / "figure.png").finish();
        return read_displayed(folder / "figure.png");
    };
    const Image plain = figure(false);
    const Image scored = figure(true);
    CHECK(!(plain == scored));
    CHECK(std::equal(plain.at(0, plain.height - 40), plain.at(0, plain.height - 39), scored.at(0, scored.height - 40)));
}

TEST_CASE_FIXTURE(Gpu, "a screenshot of a wipe has each pane's own pixels on its side") {
    const Scratch folder;
    Document document{view.with({{"frame.width", 400.0}, {"frame.height", 200.0}, {"view.wipe", 0.25}}),
                      {{"catlike"}, {"none"}, {"none"}, {"none"}}};
    Lab lab(catalog(), cards(), document.settings);
    save_screenshot(lab, document, false, folder / "wipe.png").finish();
    const Image wipe = read_displayed(folder / "wipe.png");
    for (const auto& [pane, columns] : {std::pair("a", glm::ivec2(0, 98)), {"b", {102, 400}}}) {
        document.settings["view.pane"] = pane;
        save_screenshot(lab, document, true, folder / "one.png").finish();
        const Image one = read_displayed(folder / "one.png");
        CHECK(std::equal(one.at(columns.x, 100), one.at(columns.y - 1, 100), wipe.at(columns.x, 100)));
    }
}

}  // namespace doflab::test
