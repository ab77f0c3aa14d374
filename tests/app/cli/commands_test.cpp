#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "app/support/shell.hpp"
#include "image/read.hpp"
#include "platform/platform.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

namespace {

const std::string small = " --size 160x90 --set reference.samples=8 ";

nlohmann::json json_of(const Scratch& home, const std::string& command) {
    const Outcome outcome = shell(home, command + " --json");
    INFO(outcome.errors);
    REQUIRE(outcome.status == 0);
    CHECK(outcome.errors.empty());
    return nlohmann::json::parse(outcome.output);
}

}  // namespace

TEST_CASE("wrong calls exit with 2, failed inputs with 1, and both name the cause and write nothing") {
    const Scratch home;
    home.write("prose.obj", "Dear reader,\n");
    home.write("lesson.toml", "title = 'A'\n[[steps]]\ntitle = 'B'\ntext = 'C'\n");
    const std::vector<std::tuple<std::string, int, std::string>> calls{
        {"rendr chess -o x.png", 2, "Did you mean render?"},
        {"render -t catlik -o x.png", 2, "Did you mean catlike?"},
        {"render --sise 4x4 -o x.png", 2, "Did you mean --size?"},
        {"render --set lens.fstpo=2 -o x.png", 2, "Did you mean lens.fstop?"},
        {"render --preset catlike.published -o x.png", 2, "Did you mean catlike.as_published?"},
        {"render test_chart --size 8x8 -t catlike --buffer gathr -o x.png", 2, "Did you mean gather?"},
        {"render --size 9000x10 -o x.png", 2, "8192"},
        {"render -t glass+reference -o x.png", 2, "only one of them"},
        {"render -o x.gif", 2, ".png, .jpg, .exr or .pfm"},
        {"render", 2, "--output"},
        {"sweep --vary lens.focus=1:2:1 -o x.png", 2, "FROM:TO:STEPS"},
        {"sweep test_chart --vary lens.focus=1:2:40 -o x.png", 2, "16384"},
        {"render chss -o x.png", 1, "Did you mean chess?"},
        {"render lesson.toml -o x.png", 1, "is a lesson"},
        {"render missing.glb -o x.png", 1, "missing.glb"},
        {"render prose.obj -o x.png", 1, "prose.obj"},
        {"render test_chart --size 8x8 -o prose.obj/x.png", 1, "cannot be written"},
        {"diff prose.obj prose.obj", 1, "prose.obj"},
        {"", 1, "no window can be opened"}};
    for (const auto& call : calls) {
        const Outcome outcome = shell(home, "doflab " + std::get<0>(call));
        INFO(std::get<0>(call), ": ", outcome.errors);
        CHECK(outcome.status == std::get<1>(call));
        CHECK(contains(outcome.errors, std::get<2>(call)));
        CHECK(!std::filesystem::exists(home / "x.png"));
    }
}

TEST_CASE("a machine with an older OpenGL is told what it has and what is needed") {
    const Outcome outcome =
        shell(Scratch(), "LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=3.3 doflab render test_chart -o x.png");
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.errors, "needs OpenGL 4.5, and this machine has 3.3"));
}

TEST_CASE("a render is the same on every run, and its PNG makes it again") {
    const Scratch home;
    const std::string render =
        "doflab render test_chart -t ppv2_bokeh --preset ppv2_bokeh.as_published --set ppv2_bokeh.aperture=0.7 --set "
        "lens.blades=5" +
        small;
    REQUIRE(shell(home, render + "-o a.png && " + render + "-o b.png && doflab render a.png -o c.png").status == 0);
    CHECK(read_file(home / "a.png") == read_file(home / "b.png"));
    CHECK(read_file(home / "a.png") == read_file(home / "c.png"));
    CHECK(json_of(home, "doflab diff a.png c.png")["psnr"].is_null());
    CHECK(json_of(
              home,
              "doflab render a.png --set ppv2_bokeh.aperture=4 --set lens.blades=0 -o d.jpg")["parameters"]
                                                                                             ["ppv2_bokeh.aperture"] ==
          4);
}

TEST_CASE("saved colour and depth stand in for the scene") {
    const Scratch home;
    const std::string lens = " --set lens.focus=2 --set lens.fstop=0.5 --set camera.far=100 ";
    REQUIRE(shell(home, "doflab render test_chart -t none -o c.exr" + small + lens +
                            "&& doflab render test_chart --buffer depth -o d.pfm" + small + lens +
                            "&& doflab render test_chart -t catlike -o a.pfm" + small + lens +
                            "&& doflab render --color c.exr --depth d.pfm -t catlike -o b.pfm" + lens)
                .status == 0);
    CHECK(read_color(home / "a.pfm") == read_color(home / "b.pfm"));
}

TEST_CASE("the commands' JSON has the promised fields") {
    const Scratch home;
    home.write("a.obj", "v 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\n");
    const nlohmann::json info = json_of(home, "doflab info a.obj");
    CHECK(info["triangles"] == 1);
    CHECK(info["bounds"]["max"] == nlohmann::json{2, 3, 0});
    CHECK(info["textures"] == 0);
    CHECK(info["warnings"] == nlohmann::json::array());

    const nlohmann::json list = json_of(home, "doflab list");
    CHECK(contains(list["scenes"].dump(), "night_market"));
    CHECK(list["techniques"][0]["parameters"][0]["name"].is_string());
    CHECK(list["techniques"][0]["buffers"][0]["name"].is_string());

    const nlohmann::json bench =
        json_of(home, "doflab bench a.obj --set scene.scale=0.1 -t catlike,reference --frames 2" + small);
    CHECK(bench["renderer"].is_string());
    CHECK(bench["scene_ms"] > 0);
    CHECK(bench["techniques"][0]["passes"].size() == 5);
    CHECK(bench["techniques"][0]["median_ms"] > bench["techniques"][0]["passes"][2]["median_ms"]);

    const nlohmann::json compared =
        json_of(home, "doflab compare test_chart -t catlike,none -o out" + small)["techniques"][0];
    const nlohmann::json diffed = json_of(home, "doflab diff out/catlike.png out/reference.png");
    CHECK(compared["id"] == "catlike");
    for (const char* score : {"psnr", "ssim", "flip"})
        CHECK(compared[score].get<double>() == roughly(diffed[score].get<double>()));
}

TEST_CASE("a sweep's frames are the renders of its values") {
    const Scratch home;
    const std::string common = " test_chart -t catlike --set scene.antialiasing=off" + small;
    const nlohmann::json frames = json_of(
        home, "doflab sweep --vary lens.focus=1:3:3 --vary catlike.kernel=small,large -o frames" + common)["frames"];
    CHECK(frames.size() == 6);
    REQUIRE(shell(home, "doflab render --set lens.focus=2 --set catlike.kernel=large -o one.png" + common).status == 0);
    CHECK(read_displayed(home / "frames/0005.png") == read_displayed(home / "one.png"));
}

TEST_CASE("an installed tree can be moved, and needs nothing of the checkout") {
    const Scratch home;
    const Outcome outcome =
        shell(home, fmt::format("cmake --install '{}' --prefix first && mv first second && rm -r "
                                "second/share/doflab/assets/scenes/chess && "
                                "second/bin/doflab render test_chart -o x.png {} && second/bin/doflab list | tail -n 1",
                                to_text(platform::executable_path().parent_path()), small));
    CHECK(outcome.status == 0);
    CHECK(contains(outcome.output, "Scenes: night_market, tea, test_chart, valley"));
    CHECK(std::filesystem::exists(home / "second/share/applications/doflab.desktop"));
}

TEST_CASE("check names the driver and each result, and exits with 1 when a shader is wrong") {
    const Scratch home;
    const nlohmann::json checked = json_of(home, "doflab check");
    CHECK(checked["ok"] == true);
    CHECK(checked["results"].size() >= 14);
    CHECK(contains(checked["driver"].get<std::string>(), "OpenGL 4."));
    const Outcome outcome = shell(
        home, fmt::format("cp -r '{0}/shaders' . && ln -s '{0}/assets' . && "
                          "echo 'void main() {{ OUTPUT = texture(in_source, uv); }}' >shaders/common/tent.frag && "
                          "DOFLAB_DATA=. doflab check",
                          to_text(source_folder())));
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.output, "dB from the known picture"));
    CHECK(contains(outcome.output, "WRONG catlike"));
    CHECK(contains(outcome.output, "ok    layered"));
}

TEST_CASE("a frame that memory cannot hold is refused, with what it needs") {
    const Scratch home;
    const Outcome outcome = shell(home,
                                  "ulimit -v 2000000 && LIBGL_ALWAYS_SOFTWARE=1 doflab render test_chart -t layered "
                                  "--size 8192x8192 --set scene.antialiasing=off -o x.png");
    CHECK(outcome.status == 1);
    CHECK(contains(outcome.errors, "6.3 GB"));
    CHECK(contains(outcome.errors, "smaller frame"));
    CHECK(!std::filesystem::exists(home / "x.png"));
}

}  // namespace doflab::test
