#include "course/markdown.hpp"

#include <random>

#include "base/names.hpp"
#include "base/plain_text.hpp"
#include "course/exercise.hpp"
#include "course/lessons.hpp"
#include "gpu_support/gpu.hpp"
#include "image/write.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

/// Each block on a line, with its depth in spaces, its marker, and each phrase's look.
std::string sketch(const std::vector<TextBlock>& blocks) {
    std::vector<std::string> lines;
    for (const TextBlock& block : blocks) {
        std::string& line = lines.emplace_back(block.depth, ' ');
        line += block.kind == TextBlock::Kind::choice    ? (block.is_right ? "yes " : "no ")
                : block.kind == TextBlock::Kind::picture ? block.picture + ": "
                : block.marker.empty()                   ? ""
                                                         : block.marker + " ";
        for (const Phrase& phrase : block.phrases) {
            const std::string look = std::string(phrase.is_strong ? "b" : "") + (phrase.is_emphasised ? "i" : "") +
                                     (phrase.is_code ? "c" : "") + phrase.link;
            line += look.empty() ? phrase.text : look + "{" + phrase.text + "}";
        }
    }
    return join(lines, "\n");
}

std::string sketch(std::string_view text) {
    return sketch(read_markdown(text, Glossary()));
}

}  // namespace

TEST_CASE("Markdown gives emphasis, lists, links, pictures and a question") {
    CHECK(sketch("One *two\nthree* **four** `u_a * u_b`\nfive.\n\nSix") ==
          "One i{two three} b{four} c{u_a * u_b} five.\nSix");
    CHECK(sketch("- a\n  - b\n- c\n\n3. d\n4. e") == " • a\n  • b\n • c\n 3. d\n 4. e");
    CHECK(sketch("- a\n\n  more\n- c") == " • a\n more\n • c");
    CHECK(sketch("See [it](bloom). ![A *plot*](a.png) Then") == "See bloom{it}. \na.png: A i{plot}\n Then");
    CHECK(sketch("Which?\n\n- [ ] no\n- [x] so\n\nBecause") == "Which?\n no no\n yes so\nBecause");
    CHECK(sketch("```\nif (a)\n    b;\n```") == "c{if (a)\n    b;}");
    CHECK(sketch("景深，\n光圈\nf/2\n\n好") == "景深，光圈 f/2\n好");
}

TEST_CASE("a lecturer's HTML and arithmetic stay text") {
    for (const char* text : {"<script>alert(1)</script>", "a <b>c</b> 2 * 3 * 4 in u_near_z", "x < y && y > z"})
        CHECK(sketch(text) == text);
    CHECK(sketch("    indented") == "indented");
}

TEST_CASE("any plain text comes back from its Markdown") {
    std::mt19937 random(39);
    constexpr std::string_view letters = "ab1 *_[]()<>&#+-=~.!\\:/|";
    for (int round = 0; round < 2000; ++round) {
        std::string text;
        for (int i = 0; i < 12; ++i) text += letters[random() % letters.size()];
        text = trimmed(text);
        REQUIRE(sketch(as_markdown(text)) == text);
    }
}

TEST_CASE("a lesson and an exercise of format 3 keep their plain text, and their marks") {
    const Scratch folder;
    const Path file = folder.write(
        "old.toml", "format = 3\n[[steps]]\ntitle = 'A'\ntext = '''\n2*3*4 is `a*b`\n- [x] # c\n\n1. d'''");
    CHECK(sketch(load_lesson(file, catalog()).steps[0].text) == "2*3*4 is c{a*b} - [x] # c\n1. d");
    folder.write("old/starter.frag", "");
    folder.write("old/exercise.toml",
                 "format = 3\ntitle = 't'\ntask = '''\n*a*\nb'''\nhints = ['_c_']\n"
                 "[[passes]]\nname = 'p'\nshader = 'answer.frag'\nwrites = ['x']\n[[checks]]");
    const Exercise exercise = read_exercise(folder / "old");
    CHECK(sketch(exercise.task) == "*a*\nb");
    CHECK(sketch(exercise.hints.at(0)) == "_c_");
    CHECK(exercise.near_miss == 0);
}

TEST_CASE("a slide that is not written has each paragraph's first sentence, and the whole question") {
    CHECK(sketch(as_outline(read_markdown("It is `a. b` at f/1.4. More.\n\nSo. Why?\n\n- [x] c. d", Glossary()))) ==
          " • It is c{a. b} at f/1.4.\nSo. Why?\n yes c. d");
}

TEST_CASE("what is unsound in a text is refused by name") {
    const Scratch folder;
    const auto error = [&](const char* text) { return error_of([&] { check_markdown(text, folder.path()); }); };
    CHECK(error("[a](https://example.org/a?b) [c](bloom)") == "");
    for (const char* text :
         {"[a](javascript:alert(1))", "[a](file:///etc/passwd)", "[a](../b.exe)", "<data:text/html,a>"})
        CHECK(contains(error(text), "neither a lesson's name nor"));
    CHECK(contains(error("![](https://example.org/a.png)"), "is on the web"));
    CHECK(contains(error("![](a.png)"), "there is no picture"));
    CHECK(contains(error("- [ ] a\n- [ ] b"), "no choice"));
    CHECK(contains(error("- [x] a\n\nb\n\n- [x] c"), "one question only"));
}

TEST_CASE("a see-through picture is shown on white, the right way up") {
    const Scratch folder;
    Image8 rgba(1, 2, 4);
    rgba.at(0, 1)[3] = 255;
    const Image8 shown = read_illustration(folder.write("a.png", encode_png(rgba)));
    CHECK(shown.values == std::vector<std::uint8_t>{255, 255, 255, 0, 0, 0});
}

}  // namespace doflab::test
