#include <doctest/doctest.h>

#include <glm/glm.hpp>

#include <nlohmann/json.hpp>

#include "app/support/shell.hpp"
#include "image/read.hpp"
#include "image/write.hpp"
#include "support/roughly.hpp"

namespace doflab::test {
namespace {

using nlohmann::json;

/// A folder with a small exported frame in it.
struct Exported {
    Scratch home;
    const std::string view =
        " test_chart --size 96x54 --set reference.samples=4 --set scene.antialiasing=off --set display.exposure=0.5 ";

    Exported() { run("export" + view + "--to frame -o frame"); }

    Outcome run(const std::string& words, int status = 0) const {
        Outcome outcome = shell(home, "doflab " + words);
        REQUIRE_MESSAGE(outcome.status == status, words, ": ", outcome.errors);
        return outcome;
    }
    json rows(const std::string& words, int status = 0) const {
        return json::parse(run("compare " + words + " -o report --json", status).output)["techniques"];
    }
};

}  // namespace

TEST_CASE_FIXTURE(Exported,
                  "an exported frame blurs as its scene does, and a picture scores as the technique that made it") {
    run("render" + view + "-t catlike -o Mine.PNG");
    CHECK(run("render frame/frame.toml -t catlike -o mine.exr").errors.empty());
    const json scored =
        rows("frame/frame.toml -t catlike,Mine.PNG,mine.exr --caption Ours --inset 0,0,20,10 --inset 40,20,8,8");
    CHECK(scored[0]["title"] == "Ours");
    CHECK(scored[1]["id"] == "Mine.PNG");
    for (const json& row : scored) {
        CHECK(row["psnr"].get<double>() == roughly(scored[0]["psnr"].get<double>()).epsilon(0.001));
        CHECK(!row.contains("warning"));
    }
    CHECK(read_displayed(home / "report/Mine.PNG.png") == read_displayed(home / "Mine.PNG"));
    CHECK(read_displayed(home / "report/figure.png").width == 1800);
    CHECK(contains(run("diff mine.exr Mine.PNG").errors, "tone-mapped"));

    // The report's settings open all three, and its figure goes with the next report.
    CHECK(contains(run("render report/settings.toml -o one.png").errors, "--layout"));
    CHECK(run("render report/settings.toml --layout --set view.layout=grid -o all.png").errors.empty());
    CHECK(read_displayed(home / "all.png").width > 2 * 96);
    CHECK(rows("-t Mine.PNG --reference frame/reference.png")[0]["psnr"] == scored[1]["psnr"]);
    CHECK(!std::filesystem::exists(home / "report/figure.png"));
}

TEST_CASE_FIXTURE(Exported,
                  "without a reference there are times and a sheet, and a picture that is upside down is told of") {
    const Image8 reference = decode_image8(read_file(home / "frame/reference.png"), "reference");
    home.write("flipped.png", encode_png(top_row_first(reference)));
    const json scored = rows("--color frame/color.exr --depth frame/depth.exr -t catlike,flipped.png");
    CHECK(scored[0]["median_ms"] > 0);
    CHECK(!scored[0].contains("psnr"));
    CHECK(contains(scored[1].value("warning", ""), "upside down"));
    CHECK(std::filesystem::exists(home / "report/sheet.png"));
}

TEST_CASE_FIXTURE(Exported, "what fails in a comparison gets a row with its error, and the rest are scored") {
    home.write("small.png", encode_png(Image8(8, 8, 3)));
    home.write("mine/unread/technique.toml", "title = ");
    for (const auto& [id, body] : {std::pair<std::string, std::string>("wrong", "nonsense;"),
                                   {"endless", "float x = uv.x; while (x > -1.0) x = abs(x); out_result = vec4(x);"}}) {
        home.write("mine/" + id + "/technique.toml",
                   "title = 'A'\nsummary = 'B'\n[[passes]]\nname = 'Blur'\nwrites = ['result']\nshader = "
                   "'a.frag'\nreads = ['color']\n");
        home.write("mine/" + id + "/a.frag", "void main() { " + body + " }\n");
    }
    const json scored = rows("frame/frame.toml --techniques mine -t unread,wrong,endless,small.png,catlike", 1);
    CHECK(contains(scored[0].value("error", ""), "technique.toml"));
    CHECK(contains(scored[1].value("error", ""), "a.frag"));
    CHECK(contains(scored[2].value("error", ""), "loop"));
    CHECK(contains(scored[3].value("error", ""), "8x8, not 96x54"));
    CHECK(scored[4]["psnr"] > 15);
    for (const char* file : {"report/scores.json", "report/scores.csv", "report/index.html"})
        CHECK(contains(read_file(home / file), "8x8, not 96x54"));
    CHECK(contains(run("compare frame/frame.toml -t small.png -o report", 1).output, "error: small.png"));
}

TEST_CASE("diff notices alpha, and not the colour that it hides") {
    const Scratch home;
    Image8 picture(2, 1, 4);
    for (const auto& [name, pixel] :
         {std::pair("a.png", glm::u8vec2(200, 0)), {"b.png", {9, 0}}, {"c.png", {0, 255}}}) {
        picture.values = {50, 50, 50, 255, pixel.x, 0, 0, pixel.y};
        home.write(name, encode_png(picture));
    }
    const Outcome hidden = shell(home, "doflab diff a.png b.png --json");
    CHECK(json::parse(hidden.output)["psnr"].is_null());
    CHECK(hidden.errors.empty());
    CHECK(contains(shell(home, "doflab diff a.png c.png").errors, "alpha differs in 50 %"));
}

}  // namespace doflab::test
