#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "app/support/shell.hpp"
#include "base/error.hpp"
#include "base/process.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"

namespace doflab::test {
namespace {

struct Class {
    Scratch home;
    const std::string solution = read_text(source_folder() / "assets/exercises/tint/solution.frag");

    nlohmann::json grade(const std::string& arguments) const {
        const Outcome outcome = shell(home, "doflab grade " + arguments + " -o marks --json");
        REQUIRE_MESSAGE(outcome.status == 0, outcome.errors);
        nlohmann::json by_name;
        const nlohmann::json all = nlohmann::json::parse(outcome.output);
        for (const nlohmann::json& student : all["students"])
            by_name[student["name"].get<std::string>()] = student["exercises"][0];
        return by_name;
    }
};

/// Each call has the next one twice, so that a compiler which inlines them all takes for ever, and all memory.
std::string never_compiled() {
    std::string text = "float f0(float x) { return sin(x); }\n";
    for (int i = 1; i < 40; ++i)
        text += fmt::format("float f{0}(float x) {{ return f{1}(x) + f{1}(2.0 * x); }}\n", i, i - 1);
    return text + "void main() { out_result = vec4(f39(uv.x)); }";
}

/// Its loop ends, and takes minutes in all.
std::string slow() {
    std::string text = "void main() { for (int i = 0; i < 59000; ++i) {";
    for (int i = 0; i < 20; ++i) text += "out_result += texture(in_color, sin(out_result.xy));";
    return text + "} }";
}

std::string first_message(const nlohmann::json& marks) {
    for (const nlohmann::json& check : marks["checks"]) {
        if (!check["ok"]) return check["message"];
    }
    return "";
}

}  // namespace

TEST_CASE_FIXTURE(
    Class, "each student's mistake costs only their own mark, names stay text, and marks are the same each time") {
    home.write("class/=HYPERLINK(1)/tint.frag", "// </pre><script>{{SECTIONS}}\n" + solution);
    home.write("class/<b>loops/tint.frag", "void main() {\n    while (uv.x < 2.0) out_result += 1.0;\n}");
    home.write("class/slips/tint.frag", "void main() { out_result = vec4(u_tint, 1) * texture(in_color, uv); }");
    home.write("class/typo/tint.frag", "void main() { oops }");
    home.write("class/absent/notes.txt", "");
    home.write("class/blank/work.zip", encode_zip({{"tint.frag", ""}}));
    const nlohmann::json marks = grade("tint class");
    CHECK(first_message(marks["blank"]) == "tint.frag is empty.");
    CHECK(marks["=HYPERLINK(1)"]["score"] == 1);
    CHECK(first_message(marks["<b>loops"]).starts_with("tint.frag:2: "));
    CHECK(contains(first_message(marks["slips"]), "u_amount is not used"));
    CHECK(first_message(marks["typo"]).starts_with("tint.frag:1: "));
    CHECK(first_message(marks["absent"]) == "No file named tint.frag was handed in.");
    const std::string csv = read_file(home / "marks/marks.csv");
    const std::string page = read_file(home / "marks/index.html");
    CHECK(contains(csv, "\r\n'=HYPERLINK(1),,1,1,"));
    for (const char* markup : {"<b>loops", "<script>", "{{"}) CHECK(!contains(page, markup));
    CHECK(grade("tint class") == marks);
    CHECK(read_file(home / "marks/index.html") == page);
}

TEST_CASE_FIXTURE(Class, "an answer that takes the driver down with it, or never ends, does not stop the marking") {
    home.write("class/a/tint.frag", never_compiled());
    home.write("class/b/tint.frag", solution);
    CHECK(first_message(grade("tint class --timeout 300")["a"]).starts_with("It took over 400 MB"));
    home.write("class/a/tint.frag", slow());
    const nlohmann::json late = grade("tint class --timeout 4");
    CHECK(first_message(late["a"]) == "It had not finished after 4 seconds.");
    CHECK(late["b"]["passed"] == true);

    // The system ends a process that is over its time as a crash would.
    const Outcome outcome = shell(home, "ulimit -t 3; doflab grade tint class -o marks --timeout 100");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.errors);
    CHECK(contains(read_file(home / "marks/marks.csv"), "a,,0,0,\"It crashed the graphics driver."));
    CHECK(contains(read_file(home / "marks/marks.csv"), "b,,1,1,"));
}

TEST_CASE_FIXTURE(Class, "what students are given holds no solution, and marks as the lecturer's own does") {
    REQUIRE(shell(home, "doflab exercise linear_depth,tint -o given").status == 0);
    for (const Path& file : list_folder(home / "given/tint")) CHECK(!contains(read_file(file), "color + u_tint"));
    CHECK(!std::filesystem::exists(home / "given/tint/solution.frag"));
    home.write("class/a/tint.frag", solution);
    home.write("class/b/tint.frag", "void main() { out_result = vec4(u_tint, 1) * texture(in_color, uv); }");
    CHECK(grade("given/tint class") == grade("tint class"));
    CHECK(contains(shell(home, "doflab exercise given/tint").errors, "there is no solution.frag"));
    std::filesystem::rename(home / "given/linear_depth", home / "given/ours");
    CHECK(contains(shell(home, "doflab grade given/ours class -o marks").errors, "this is what students are given"));
    home.write("class/a/ours.frag", read_text(source_folder() / "assets/exercises/linear_depth/solution.frag"));
    CHECK(grade("given/ours class --without-solution")["a"]["passed"] == true);

    home.write("given/tint/solution.frag", solution);
    home.write("given/tint/starter.frag", solution);
    CHECK(contains(shell(home, "doflab exercise given/tint").errors, "the starter passes every check"));
    CHECK(contains(shell(home, "doflab grade given/tint class -o marks").errors, "the starter passes every check"));
}

TEST_CASE_FIXTURE(Class, "the lecturer's own exercise marks, and not the bundled one of its name") {
    const std::string own = ".local/share/doflab/exercises/tint/";
    for (const char* name : {"exercise.toml", "starter.frag"})
        home.write(own + name, read_file(source_folder() / "assets/exercises/tint" / name));
    home.write("class/ours/tint.frag",
               read_file(home.write(own + "solution.frag", "void main() { out_result = uv.xyxy; }")));
    home.write("class/bundled/tint.frag", solution);
    const nlohmann::json marks = grade("tint class");
    CHECK(marks["ours"]["score"] == 1);
    CHECK(marks["bundled"]["score"] == 0);
    home.write(own + "solution.frag", "void main() { out_result = vec4(sqrt(-1.0 - uv.x)); }");
    CHECK(contains(shell(home, "doflab grade tint class -o marks").errors, "the solution fails"));
}

TEST_CASE_FIXTURE(Class, "the report lists what was not marked, and the site's sheet comes back filled in") {
    home.write("class/Ada_12_assignsubmission_file/tint.frag", solution);
    home.write("class/Ada_12_assignsubmission_file/<i>.frag", "");
    home.write("class/Bob_13_assignsubmission_file/work.zip", "PK\3\4");
    home.write("sheet.csv",
               "Identifier,Grade,Maximum Grade\nParticipant 13,,5\nParticipant 14,,5\nParticipant 12,,5\n");
    CHECK(contains(first_message(grade("tint class --sheet sheet.csv")["Bob"]),
                   "work.zip was not marked: it is a damaged or cut-off zip."));
    CHECK(read_file(home / "marks/upload.csv") ==
          "Identifier,Grade,Maximum Grade\nParticipant 13,0,5\nParticipant 14,,5\nParticipant 12,5,5\n");
    CHECK(contains(read_file(home / "marks/index.html"), "&#60;i&#62;.frag</td><td>its name is that of no exercise"));
}

TEST_CASE_FIXTURE(Class, "the process that runs the answers ends when grade is killed") {
    home.write("class/a/tint.frag", slow());
    make_folder(home / "desk");
    Process marking(environment(home) +
                    "export TMPDIR=$PWD/desk && echo $$ >id && exec doflab grade tint class -o marks --timeout 900");
    REQUIRE(eventually([&] { return shell(home, "ls desk/.doflab-*/0.started").status == 0; }));
    const auto worker = static_cast<unsigned>(std::stoul(shell(home, "cat /proc/$(cat id)/task/*/children").output));
    REQUIRE(is_running(worker));
    marking.crash();
    // Where nothing collects orphans, one that has ended stays as a zombie.
    CHECK(eventually(
        [&] { return shell(home, fmt::format("grep -q '^State:.[^Z]' /proc/{}/status", worker)).status != 0; }));
}

TEST_CASE_FIXTURE(Class, "an autograder has Gradescope's two scripts, and results have its fields") {
    home.write("doflab.tar.gz", "\x1F\x8B");
    REQUIRE(shell(home, "doflab exercise linear_depth,tint --gradescope doflab.tar.gz -o auto.zip").status == 0);
    const std::string bytes = read_file(home / "auto.zip");
    ZipReader zip(bytes, "auto.zip");
    for (const ZipEntry& entry : zip.entries()) home.write("source/" + entry.name, zip.read(entry));
    for (const char* name : {"setup.sh", "run_autograder", "doflab.tar.gz"})
        CHECK(std::filesystem::exists(home / "source" / name));
    home.write("submission/one/tint.frag", solution);
    home.write("submission/two/notes.txt", "");
    REQUIRE(shell(home, "doflab grade source/exercises submission -o marks --gradescope results.json").status == 0);
    const nlohmann::json tests = nlohmann::json::parse(read_file(home / "results.json"))["tests"];
    CHECK(tests[0]["score"] == 0);
    CHECK(tests[1]["score"] == tests[1]["max_score"]);
    CHECK(tests[1]["visibility"] == "visible");

    // An answer that would use up all the time leaves some for the next.
    home.write("submission/one/tint.frag", slow());
    home.write("submission/signed_coc.frag", read_text(source_folder() / "assets/exercises/signed_coc/solution.frag"));
    REQUIRE(
        shell(
            home,
            "doflab grade tint,signed_coc submission -o marks --timeout 900 --time-limit 20 --gradescope results.json")
            .status == 0);
    const nlohmann::json hurried = nlohmann::json::parse(read_file(home / "results.json"))["tests"];
    CHECK(contains(hurried[0]["output"].get<std::string>(), "It had not finished after"));
    CHECK(hurried[1]["score"] == 1);
}

}  // namespace doflab::test
