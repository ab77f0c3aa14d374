#include <set>

// The manual's examples are run as they are printed.
#include <nlohmann/json.hpp>

#include "app/editor/rig.hpp"
#include "app/support/shell.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "input/input.hpp"
#include "stored/open.hpp"
#include "support/roughly.hpp"

namespace doflab::test {
namespace {

/// The first block of code in that language on a page of the manual, after a heading.
std::string example(const std::string& page, const std::string& language, const std::string& heading = "#") {
    const std::string text = read_text(source_folder() / "docs" / page);
    const std::size_t fence = text.find("```" + language + "\n", text.find(heading));
    REQUIRE(fence != std::string::npos);
    const std::size_t start = text.find('\n', fence) + 1;
    return text.substr(start, text.find("```", start) - start);
}

}  // namespace

TEST_CASE("every doflab command in the docs' examples runs") {
    const Path root = source_folder();
    std::vector<Path> pages = list_folder(root / "docs");
    pages.push_back(root / "README.md");
    // All that --help lists, so that a new command needs an example.
    std::set<std::string> names;
    const std::string help = shell(Scratch(), "doflab --help").output;
    for (std::size_t at = help.find("\n  ", help.find("Subcommands:")); at != std::string::npos;
         at = help.find("\n  ", at + 1)) {
        if (help[at + 3] != ' ') names.insert(help.substr(at + 3, help.find(' ', at + 3) - at - 3));
    }
    REQUIRE(names.size() >= 10);
    std::set<std::string> tried;
    for (const Path& page : pages) {
        if (extension_of(page) != ".md") continue;
        const Scratch home;
        std::filesystem::copy(root / "docs/three_weeks", home / "three_weeks",
                              std::filesystem::copy_options::recursive);
        bool in_example = false;
        for (std::string line : split(read_text(page), '\n')) {
            if (line.starts_with("```")) in_example = line == "```sh";
            if (line.starts_with("./run ")) line.replace(0, 5, "doflab");
            const std::vector<std::string> words = split(line, ' ');
            if (!in_example || words.size() < 2 || words[0] != "doflab" || !names.contains(words[1])) continue;
            tried.insert(words[1]);
            // Made small, since it is the words that are on trial.
            line = line.substr(0, line.find(" #"));
            if (!contains(" diff list check faults exercise grade course ", " " + words[1] + " "))
                line += " --set frame.width=96 --set frame.height=54 --set reference.samples=4 --set move.seconds=0.1";
            const Outcome outcome = shell(home, line);
            INFO(to_text(page.filename()), ": ", line, ": ", outcome.errors);
            CHECK(outcome.status == 0);
        }
    }
    for (const std::string& name : names) CHECK_MESSAGE(tried.contains(name), name, " has no example in the manual");
}

TEST_CASE("the tutorial's technique scores better than a spiral that ignores depth") {
    const Scratch home;
    home.write("mine/my_blur/technique.toml", example("writing-a-technique.md", "toml"));
    home.write("mine/my_blur/blur.frag", example("writing-a-technique.md", "glsl"));
    const Outcome outcome = shell(home,
                                  "doflab compare test_chart --techniques mine -t my_blur,golden_angle -o report "
                                  "--size 320x180 --set reference.samples=32 --json");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.errors);
    const nlohmann::json scores = nlohmann::json::parse(outcome.output)["techniques"];
    CHECK(scores[0]["flip"].get<double>() < scores[1]["flip"].get<double>());
}

TEST_CASE("the README's table lists every page of the manual") {
    const std::string readme = read_text(source_folder() / "README.md");
    for (const Path& page : list_folder(source_folder() / "docs")) {
        if (extension_of(page) == ".md")
            CHECK_MESSAGE(contains(readme.substr(readme.find("## Manual")), "(docs/" + to_text(page.filename())),
                          to_text(page));
    }
}

TEST_CASE("the example exercise is confirmed") {
    const Scratch home;
    home.write("vignette/exercise.toml", example("writing-an-exercise.md", "toml"));
    home.write("vignette/solution.frag", example("writing-an-exercise.md", "glsl"));
    home.write("vignette/slips.toml", example("writing-an-exercise.md", "toml", "## Known slips"));
    home.write("vignette/starter.frag", "void main() { out_result = texture(in_color, uv); }");
    const Outcome outcome = shell(home, "doflab exercise vignette");
    CHECK_MESSAGE(contains(outcome.output, "The distance must be squared."), outcome.errors);
}

TEST_CASE("the worked pyramid spreads a light widely, and keeps it") {
    const Scratch home;
    home.write("pyramid/technique.toml", example("writing-a-technique.md", "toml", "### A pyramid"));
    home.write("pyramid/down.frag", example("writing-a-technique.md", "glsl", "### A pyramid"));
    home.write("pyramid/up.frag", example("writing-a-technique.md", "glsl", "// down.frag"));
    const Catalog techniques({home.path()});
    const Gpu gpu;
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(0.03F), unlit(glm::vec3(1)));
    Lab lab(techniques, input_of(scene), plain_view({128, 128}));
    const Image glow = render(lab, {"pyramid"});
    CHECK(*glow.at(64 + 24, 64) > 0);
    CHECK(moments(glow).sum == roughly(64).epsilon(0.02));  // the light is 8 px square
}

TEST_CASE("the example of many draws turns a light into a ring") {
    const Scratch home;
    home.write("mine/mirror/technique.toml", example("writing-a-technique.md", "toml", "## Many draws"));
    home.write("mine/mirror/ring.frag", example("writing-a-technique.md", "glsl", "## Many draws"));
    const Catalog techniques({home / "mine"});
    const Gpu gpu;
    Scene scene;
    add_card(scene, {0, 0, -20}, glm::vec2(0.3F), unlit(glm::vec3(1)));
    Lab lab(techniques, input_of(scene), plain_view({96, 96}).with({{"lens.fstop", 0.1}}));
    const Image ring = render(lab, {"mirror"});
    CHECK(*ring.at(48, 48) == 0);
    CHECK(*ring.at(48 + 17, 48) > 0.01);
    CHECK(moments(ring).sum == roughly(36).epsilon(0.1));  // the light is 6 px square
}

TEST_CASE_FIXTURE(Rig, "the example lesson and the example settings file can be read") {
    const Lesson lesson =
        read_stored_lesson(folder.write("lesson.toml", example("writing-a-lesson.md", "toml")), techniques.schema());
    CHECK(lesson.steps.size() == 2);
    const Path settings = folder.write("look.toml", example("commands.md", "toml"));
    CHECK(open_document(to_text(settings), techniques.schema()).panes.at(0).settings.text("catlike.kernel") == "large");
}

}  // namespace doflab::test
