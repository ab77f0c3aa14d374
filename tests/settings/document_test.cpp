#include "settings/document.hpp"

#include <random>

#include "base/text.hpp"
#include "gpu_support/gpu.hpp"
#include "settings/lesson.hpp"
#include "stored/open.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

namespace {

/// With its drive, on Windows.
std::string rooted(const std::string& path) {
    return to_text(std::filesystem::absolute(to_path(path)));
}

Document parse(const std::string& text, const Path& folder = "/views") {
    return read_document(parse_toml(decode_text(text), "a.toml"), catalog().schema(), folder);
}

std::string refusal(const std::string& text) {
    return error_of([&] { parse(text); });
}

}  // namespace

TEST_CASE("values are parsed by their declarations, and refusals name the key") {
    const Schema& schema = catalog().schema();
    CHECK(schema.at("LENS.Fstop").parse(" +1.4 ") == Value(1.4));
    CHECK(schema.at("camera.position").parse("1, -2,3e1") == Value(glm::dvec3(1, -2, 30)));
    CHECK(schema.at("catlike.kernel").parse("Large") == Value("large"));
    CHECK(schema.at("catlike.tone_down").parse("TRUE") == Value(true));
    for (const char* text : {"nan", "inf", "", "2x", "1,400", "0", "-1"})
        CHECK(contains(error_of([&] { schema.at("lens.fstop").parse(text); }), "lens.fstop"));
    CHECK(contains(error_of([&] { schema.at("lens.blades").parse("5.5"); }), "whole number"));
    CHECK(contains(error_of([&] { schema.at("catlike.kernel").parse("lagre"); }), "Did you mean large?"));
    CHECK(contains(error_of([&] { schema.at("fstop"); }), "Did you mean lens.fstop?"));
}

TEST_CASE("any document is read back as it was written") {
    std::mt19937 random(1);
    const auto number = [&](Interval range) { return std::uniform_real_distribution(range.low, range.high)(random); };
    for (int round = 0; round < 40; ++round) {
        Document document{.panes = {{"depth_fog+catlike", "half.a"}, {"none"}}};
        for (const Declaration& declaration : catalog().schema().declarations()) {
            Value value = number(declaration.range);
            if (declaration.type == ValueType::integer) value = std::round(std::get<double>(value));
            if (declaration.type == ValueType::flag) value = random() % 2 == 0;
            if (declaration.type == ValueType::choice)
                value = declaration.choices[random() % declaration.choices.size()];
            if (declaration.type == ValueType::vector || declaration.type == ValueType::color)
                value = glm::dvec3(number({0, 9}), 1e-7, 2);
            if (declaration.type == ValueType::text) value = "Zoë's \"own\"";
            if (declaration.type == ValueType::path)
                value = rooted(std::array{"/views/a \"b\" #c景.glb", "/other/x'y.obj", "/views/bare"}.at(random() % 3));
            Settings& into = core_schema().find(declaration.key) != nullptr || random() % 2 == 0
                                 ? document.settings
                                 : document.panes[0].settings;
            if (random() % 2 == 0) into[declaration.key] = value;
        }
        CHECK(parse(document_text(document, "/views")) == document);
    }
}

TEST_CASE("paths are stored relative to the file, so a folder can be moved") {
    const std::string text =
        document_text({{{"input.scene", rooted("/project/models/景 \"a\".glb")}}}, "/project/views");
    CHECK(parse(text, "/moved/views").settings.text("input.scene") == rooted("/moved/models/景 \"a\".glb"));
    CHECK(parse("input.scene = 'models\\a.glb'").settings.text("input.scene") == rooted("/views/models/a.glb"));
    CHECK(parse("input.scene = 'chess'").settings.text("input.scene") == "chess");
}

TEST_CASE("a file typed by hand reads the same in any encoding, letter case or line ending") {
    const Document clean = parse("format = 1\n[lens]\nfstop = 1.4\n[display]\ntonemap = \"agx\"\n");
    const std::string typed = "Format = 1\r\n[Lens]\r\nFStop = \"1.4\"\r\n[display]\r\ntonemap = 'AgX'\r\n";
    std::string utf16 = "\xFF\xFE";
    for (const char letter : typed) utf16 += {letter, '\0'};
    CHECK(parse(typed) == clean);
    CHECK(parse(utf16) == clean);
    CHECK(parse("[[Panes]]\nTechnique = 'Depth_Fog + CATLIKE'").panes.at(0).technique == "depth_fog+catlike");
    CHECK(parse("\xEF\xBB\xBF" + typed) == clean);
    CHECK(parse("# caf\xE9 cr\xE8me, d\xE9j\xE0 vu\r" + typed) == clean);
}

TEST_CASE("a legacy code page does no harm in a comment, and is refused in a value") {
    const Scratch folder;
    CHECK(read_toml(folder.write("a.toml", "title = 'a'  # caf\xE9")).text("title") == "a");
    const std::string refusal =
        error_of([&] { read_toml(folder.write("b.toml", "\ninput.scene = 'Geb\xE4ude.obj'")); });
    CHECK((contains(refusal, "b.toml:2") && contains(refusal, "not UTF-8")));
}

TEST_CASE("a faulty file is refused with its line") {
    CHECK(contains(refusal("format = 1\n[lens]\n\nfstpo = 2\n"),
                   "a.toml:4: there is no setting lens.fstpo. Did you mean lens.fstop?"));
    CHECK(contains(refusal("\nlens.focus = -1"), "a.toml:2: lens.focus cannot be -1"));
    CHECK(contains(refusal("\n"), "a.toml: is empty"));
    CHECK(contains(refusal("lens.focus = nan"), "lens.focus"));
    CHECK(contains(refusal("format = 5\nnew.thing = 1"), "format 5"));
    CHECK(contains(refusal("\n\n[lens"), "a.toml:3"));
    CHECK(contains(refusal("input.scene = \"C:\\models\\a.obj\""), "single quotes"));
    CHECK(contains(refusal("[[panes]]\ntechnique = 'none'\nlens.sensor_height = 20"), "shared by all panes"));
}

TEST_CASE("nesting past the limit is refused") {
    std::string keys = "a";
    for (int i = 0; i < 100000; ++i) keys += ".a";
    CHECK(contains(refusal(keys + " = 1"), "256"));
    CHECK(contains(refusal("a = " + std::string(100000, '[') + std::string(100000, ']')), "256"));
}

TEST_CASE("a lesson's step has its own settings over the lesson's, and none of an earlier step's") {
    const Scratch folder;
    const Path file = folder.write("l.toml", R"(format = 2
title = "L"
lens.fstop = 4
panes = [{ technique = "catlike" }]
[[steps]]
title = "one"
text = """
a
b

c"""
lens.focus = 3
[[steps]]
title = "two"
text = "d"
lens.fstop = 2
controls = ["lens.fstop"]
)");
    const Lesson lesson = read_stored_lesson(file, catalog().schema());
    CHECK(lesson.steps.at(0).text == "a\nb\n\nc");
    CHECK(lesson.steps.at(0).document.settings ==
          Settings{{"lens.fstop", 4.0}, {"lens.focus", 3.0}, {"catlike.least_radius", 0.0}});
    CHECK(lesson.steps.at(1).document == Document{{{"lens.fstop", 2.0}, {"catlike.least_radius", 0.0}}, {{"catlike"}}});
    const Path faulty = folder.write("f.toml", "[[steps]]\ntitle = 'a'\ntext = 'b'\ncontrols = ['lens.focs']");
    CHECK(contains(error_of([&] { read_stored_lesson(faulty, catalog().schema()); }),
                   "f.toml:4: there is no setting lens.focs"));
}

}  // namespace doflab::test
