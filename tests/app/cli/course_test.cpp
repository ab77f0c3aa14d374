#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "app/support/shell.hpp"
#include "base/names.hpp"
#include "base/zip.hpp"
#include "support/small_course.hpp"

namespace doflab::test {

TEST_CASE("a course is packed with all that it needs, and with no copy of a solution") {
    const Scratch home;
    write_small_course(home, "unit");
    const Outcome outcome = shell(home, "doflab course unit/ -o unit.zip");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.errors);
    CHECK(contains(outcome.output, "2 lessons and 2 exercises"));
    CHECK(contains(outcome.output, "answers.txt, exercises/negative/old.frag, techniques/dim/b.frag"));
    ZipReader zip(home / "unit.zip");
    std::vector<std::string> names;
    for (const ZipEntry& entry : zip.entries()) {
        names.push_back(entry.name);
        CHECK(!contains(zip.read(entry), "SECRET"));
    }
    for (const char* name : {"course.toml", "glossary.toml", "lessons/ours.toml", "scenes/wall.obj",
                             "techniques/dim/a.frag", "exercises/negative/scene.zip"})
        CHECK(std::ranges::count(names, std::string("small_good/") + name) == 1);

    REQUIRE(shell(home, "doflab site unit -o site").status == 0);
    CHECK(read_file(home / "site/small_good.zip") == read_file(home / "unit.zip"));
    CHECK(!contains(read_file(home / "site/index.html"), "Week <1>"));
    CHECK(contains(read_file(home / "site/ours.html"), "Light for dark."));
}

TEST_CASE("each fault of a course is told with its file and line") {
    for (const auto& [file, from, to, told] : std::vector<std::array<std::string, 4>>{
             {"course.toml", "\"ours\"", "\"our\"", "course.toml:5: there is no lesson our"},
             {"course.toml", "exercises =", "exercise =", "course.toml:6: "},
             {"course.toml", "\"ours\"", "\"ours\", \"Ours\"",
              "course.toml:5: the lesson Ours is in the course already"},
             {"lessons/ours.toml", "exercises = [\"negative", "exercises = [\"negatif",
              "ours.toml:2: there is no exercise"},
             {"lessons/ours.toml", "(a_first_line)", "(nowhere)", "ours.toml:15: in the step \"Two\", the link"},
             {"lessons/ours.toml", "\"dim\" }", "\"dim\", buffer = \"lost\" }", "ours.toml:8: "},
             {"lessons/ours.toml", "../scenes/wall.obj", "../../wall.obj", "outside the course's folder"},
             {"techniques/dim/a.frag", "0.5 *", "lost *", "a.frag:1"},
             {"exercises/negative/solution.frag", "1.0 - ", "", "the starter passes"}}) {
        const Scratch home;
        const Path path = write_small_course(home, "unit") / file;
        write_file(path, replaced(read_file(path), from, to));
        const Outcome outcome = shell(home, "doflab course unit -o unit.zip");
        CHECK_MESSAGE(contains(outcome.errors, told), outcome.errors);
        CHECK(!std::filesystem::exists(home / "unit.zip"));
    }
}

TEST_CASE("a whole course is marked, and identical answers are pointed out") {
    const Scratch home;
    write_small_course(home, "unit");
    home.write("class/ada/negative.frag", "void main() { out_result = -texture(in_color, uv) + 1.0; }");
    home.write("class/bob/negative.frag",
               "// mine\r\nvoid main()\r\n{\r\n\tout_result=-texture(in_color,uv)+1.0;\r\n}");
    home.write("class/cy/negative.frag", negative_solution);
    for (const char* idle : {"class/di/negative.frag", "class/ed/negative.frag"})
        home.write(idle, read_file(home / "unit/exercises/negative/starter.frag"));
    const Outcome outcome = shell(home, "doflab grade unit class -o marks --json");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.errors);
    const nlohmann::json marks = nlohmann::json::parse(outcome.output);
    CHECK(marks["students"][1]["exercises"].size() == 2);
    CHECK(marks["students"][1]["exercises"][0]["score"] == 1);
    CHECK(marks["identical"] == nlohmann::json::parse(R"([{"exercise": "negative", "students": ["ada", "bob"]}])"));
    CHECK(contains(read_file(home / "marks/index.html"), "Identical answers"));
}

}  // namespace doflab::test
