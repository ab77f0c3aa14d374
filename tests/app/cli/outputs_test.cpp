#include <doctest/doctest.h>
#include <fmt/format.h>

#include "app/support/shell.hpp"
#include "image/read.hpp"

using namespace doflab;
using namespace doflab::test;

namespace {

const std::string small = " --size 64x36 --set reference.samples=2 ";

}  // namespace

TEST_CASE("a shorter sweep removes the frames of the one before, and nobody else's files") {
    const Scratch home;
    home.write("out/0005.png", "mine");
    for (const char* steps : {"4", "2"})
        REQUIRE(shell(home, "doflab sweep test_chart -t none -o out --vary lens.fstop=1:8:" + (steps + small)).status ==
                0);
    CHECK(shell(home, "ls -A out").output == ".doflab-written\n0001.png\n0002.png\n0005.png\n");
}

TEST_CASE("a report replaces the whole of the one before, keeps its input, and has room for a technique called sheet") {
    const Scratch home;
    home.write(
        "own/sheet/technique.toml",
        "format = 2\n[[passes]]\nname = \"Copy\"\nshader = \"a.frag\"\nreads = [\"color\"]\nwrites = [\"result\"]\n");
    home.write("own/sheet/a.frag", "void main() { OUTPUT = texture(in_color, uv); }");
    REQUIRE(shell(home, "doflab compare test_chart -t none -o out" + small).status == 0);
    const std::string input = read_file(home / "out/settings.toml") + "# my own note\n";
    home.write("out/settings.toml", input);
    const Outcome again = shell(home, "doflab compare out/settings.toml --techniques own -t sheet -o out");
    REQUIRE_MESSAGE(again.status == 0, again.errors);
    CHECK(contains(again.errors, "The new one is settings.new.toml"));
    CHECK(read_file(home / "out/settings.toml") == input);
    CHECK(shell(home, "ls -A out | grep none").output == "");
    CHECK(read_displayed(home / "out/sheet.picture.png").width == 64);
    CHECK(read_displayed(home / "out/sheet.png").width > 64);
}

TEST_CASE("every command that draws says once where the picture does not follow the lens") {
    const Scratch home;
    for (const std::string call :
         {"render -o a.png", "render --layout -o a.png", "compare -o report", "bench --frames 1",
          "sweep --vary lens.fstop=1,2 -o a.png", "film --seconds 0.1 -o a.gif"}) {
        const Outcome outcome =
            shell(home, fmt::format("doflab {} test_chart -t catlike --set lens.mask=star{}", call, small));
        CHECK_MESSAGE(outcome.errors == "warning: catlike: ignores the mask\n", call);
    }
    CHECK(contains(shell(home, "doflab sweep test_chart -t glass --vary lens.fstop=8,1 -o a.png" + small).errors,
                   "glass: wide open at f/2"));
}

TEST_CASE("every command refuses an output that it cannot write before it reads its input") {
    const Scratch home;
    home.write("file", "");
    home.write("bad.glb", "not a model");
    for (const std::string call :
         {"render bad.glb -o file/a.png", "compare bad.glb -o file/a", "film bad.glb -o file/a.gif",
          "film bad.glb -o file", "sweep bad.glb --vary lens.fstop=1,2 -o file/a.png",
          "sweep bad.glb --vary lens.fstop=1,2 -o file", "diff bad.glb bad.glb -o file/a.png", "check -o file",
          "handout catlike -o file/a.html", "handout all -o file"}) {
        CHECK_MESSAGE(contains(shell(home, "doflab " + call).errors, "file is not a folder"), call);
    }
}

TEST_CASE("every command that writes a folder refuses to replace the user's file, until it is told to") {
    const Scratch home;
    home.write("class/ada/tint.frag", "void main() {}");
    const std::string view = " test_chart --set scene.light=direct" + small;
    for (const auto& [call, file] : std::vector<std::pair<std::string, std::string>>{
             {"compare -t none" + view, "none.flip.png"},
             {"film -t none --seconds 0.1" + view, "0002.png"},
             {"sweep -t none --vary lens.fstop=1,2" + view, "0002.png"},
             {"export -t linear_mask --to three --example" + view, "example/package.json"},
             {"export -t linear_mask --to glsl" + view, "frame/result.exr"},
             {"export --to frame" + view, "reference.png"},
             {"faults -t none", "none-flat.png"},
             {"exercise tint", "tint/starter.frag"},
             {"grade tint class", "pictures/answer-1.jpg"},
             {"check", "catlike.png"},
             {"handout all", "index.html"}}) {
        std::filesystem::remove_all(home / "out");
        const Path own = home.write("out/" + file, "my work");
        const std::string command = fmt::format("doflab {} -o out", call);
        INFO(command);
        const Outcome refused = shell(home, command);
        CHECK(refused.status == 1);
        CHECK(contains(refused.errors, "out/" + file));
        CHECK(contains(refused.errors, "--overwrite"));
        CHECK(files_below(home / "out") == std::vector{own});
        CHECK(read_file(own) == "my work");
        if (call == "check" || call == "handout all") continue;  // each takes a minute
        CHECK(shell(home, fmt::format("{0} --overwrite && {0}", command)).status == 0);
        CHECK(read_file(own) != "my work");
    }
}
