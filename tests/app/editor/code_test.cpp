#include <GLFW/glfw3.h>

#include "app/editor/rig.hpp"
#include "base/text.hpp"
#include "editor/code/code_keys.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/model/user_code.hpp"

namespace doflab::test {

using namespace editor;

namespace {

struct Coder : Rig {
    UserCode& code = editor.code;

    Path file(const char* name) { return selected_technique(editor)->manifest.folder / name; }
    void type(const Path& into, const std::string& text) {
        editable_draft(editor, into).text.set_text(text);
        code.run_soon();
        rest();
    }
    /// What the next start would find, if this editor were killed now.
    Drafts after_a_kill() const {
        const Path copy = unused_path(folder / "killed");
        std::filesystem::create_directory(copy);
        std::filesystem::copy(folder / "state/drafts", copy / "drafts");
        return Drafts(copy / "drafts");
    }
    Image picture() const { return editor.shown().pipeline(0)->shown().read(); }
};

const std::string grey = "void main() { out_result = vec4(0.25); }";

}  // namespace

TEST_CASE_FIXTURE(Coder, "the first edit of a bundled technique makes a copy, even in a shader that it shares") {
    editor.pane() = {"ppv2_bokeh", "", {{"ppv2_bokeh.kernel", "large"}}};
    const std::vector<Path> files = selected_technique(editor)->files();
    const Path shared = *std::ranges::find(files, "two_field_blend.glsl", &Path::filename);
    const std::string original = read_file(shared);
    type(shared,
         "vec3 two_field_blend(vec3 a, vec4 b, float c) { return vec3(0.25); } float two_field_share(float a, float b) "
         "{ return a; }");
    CHECK(editor.pane() == Pane{"my_ppv2_bokeh", "", {{"my_ppv2_bokeh.kernel", "large"}}});
    CHECK(max_difference(picture(), glm::vec3(0.25F)) == 0);
    CHECK(read_file(shared) == original);
    CHECK(contains(read_file(file("common/two_field_blend.glsl")), "vec3(0.25)"));
}

TEST_CASE_FIXTURE(Coder, "saving over a file in a legacy code page keeps its bytes beside it") {
    const std::string legacy = "// \xCE\xC6\xC0\xED\n" + grey;
    Draft& draft = code.drafts.open(folder.write("old.frag", legacy));
    for (const std::string& text : {draft.saved + "\n", grey}) {
        draft.text.set_text(text);
        code.drafts.save(draft);
    }
    CHECK(read_file(folder / "old.frag") == grey);
    CHECK(read_file(folder / "old.frag.original") == legacy);
    CHECK(!std::filesystem::exists(folder / "old.frag (2).original"));
}

TEST_CASE_FIXTURE(Coder, "a calibration can be edited too") {
    editor.pane() = {"catlike"};
    type(file("calibration.toml"), "[follows]\nbokeh_radius = '7'\n");
    CHECK(Scope(selected_technique(editor)->manifest, {}, {}).number("bokeh_radius") == 7);
    CHECK(editor.pane().technique == "my_catlike");
}

TEST_CASE_FIXTURE(Coder, "what does not load stays a draft that survives a crash, and the last picture stays") {
    start_technique(editor);
    type(file("blur.frag"), grey);
    type(file("blur.frag"), "void main() {\n oops }");
    CHECK(marks_in(techniques.problems().begin()->second).at(0).file == file("blur.frag"));
    CHECK(max_difference(picture(), glm::vec3(0.25F)) == 0);
    CHECK(read_file(file("blur.frag")) == grey);
    CHECK(after_a_kill().open(file("blur.frag")).text.text() == "void main() {\n oops }");

    type(file("blur.frag"), "void main() {\n while (uv.x < 2.0) out_result += 1.0; }");
    CHECK(marks_in(editor.shown().pane(0).error).at(0).line == 2);
    CHECK(editor.shown().pane(0).displayed.texture != nullptr);
    type(file("blur.frag"), "void main() { out_result = vec4(sqrt(uv.x - 0.5)); }");
    CHECK(contains(editor.shown().pane(0).warnings.at(0), "NaN"));
    CHECK(editor.shown().pane(0).displayed.texture->read8(3).at(0, 0)[2] == 255);
    type(file("blur.frag"), "void main() { debug_show(7); out_result = vec4(1); }");
    CHECK(max_difference(picture(), glm::vec3(7)) == 0);
    CHECK(list_folder(folder / "state/drafts").empty());
}

TEST_CASE_FIXTURE(Coder, "another editor's change is picked up, and if both have changed the user chooses") {
    start_technique(editor);
    Draft& draft = editable_draft(editor, file("blur.frag"));
    write_file(draft.file, grey);
    CHECK(editor.watch_files());
    CHECK(draft.text.text() == grey);

    for (const bool keep_own : {true, false}) {
        const std::string other = fmt::format("// {}\n{}", keep_own, grey);
        const std::string own = other + " // mine";
        type(draft.file, "unfinished");
        write_file(draft.file, other);
        type(draft.file, own);
        CHECK(draft.rival == other);
        CHECK(read_file(draft.file) == other);
        CHECK(after_a_kill().open(draft.file).rival == other);
        code.drafts.settle(draft, keep_own);
        CHECK(read_file(draft.file) == (keep_own ? own : other));
        draft.text.undo();
        CHECK(draft.text.text() == (keep_own ? other : own));
    }
}

TEST_CASE_FIXTURE(Coder, "parameters and passes can be added, and a technique renamed and deleted") {
    start_technique(editor);
    for (const auto& [name, kind] : {std::pair("a", "number"), {"b", "whole number"}, {"c", "switch"}, {"d", "colour"}})
        add_parameter(editor, name, kind);
    const Path shader = add_pass(editor, "small", true);
    rest();
    type(shader, "void main() { out_small = vec4(u_c ? u_d * u_a / u_b : vec3(0), 1); }");
    type(file("blur.frag"), "void main() { out_result = texture(in_small, uv); }");
    CHECK(max_difference(picture(), glm::vec3(0.125F)) == 0);
    CHECK(contains(error_of([&] { add_parameter(editor, "a", "number"); }), "already"));

    editor.pane().settings["my_blur.a"] = 1.0;
    CHECK(contains(error_of([&] { rename_technique(editor, "layered"); }), "taken"));
    rename_technique(editor, "Soft-Focus");
    rest();
    CHECK(editor.pane().technique == "soft_focus");
    CHECK(max_difference(picture(), glm::vec3(0.25F)) == 0);
    delete_technique(editor);
    CHECK(editor.pane().technique == "none");
    CHECK(std::filesystem::exists(list_folder(folder / "state/deleted").at(0) / "soft_focus/small.frag"));
}

TEST_CASE_FIXTURE(Coder, "after a crash, the technique that was running is paused until its author asks") {
    start_technique(editor);
    rest();
    const Path own = selected_technique(editor)->manifest.folder;
    Watchdog(folder / "crashed/running").note_running({own});
    for (int start = 0; start < 2; ++start) {
        Catalog again({own});
        Editor next(again, folder / "crashed");
        next.session.replace(session.document);
        while (next.work(false, false)) {
        }
        CHECK(contains(next.shown().pane(0).error, "hung or crashed while my_blur was running"));
        if (start == 0) continue;
        next.code.run_soon();
        next.work(false, false);
        CHECK(next.shown().pane(0).error == "");
    }
    CHECK(Watchdog(folder / "crashed/running").blamed().empty());
}

TEST_CASE_FIXTURE(Coder, "keys complete the names that a pass can use, and find text") {
    start_technique(editor);
    const Technique& manifest = selected_technique(editor)->manifest;
    TextBuffer text("float in_focus;  // Whether it is sharp.\n");
    text.move(TextBuffer::Motion::text_end);
    CodeText typed{&text, [&]() -> TextBuffer& { return text; },
                   [&] { return given_names(manifest, manifest.passes[0], {}); }};
    CodeKeys keys;
    const auto type_letters = [&](std::u32string_view letters) {
        for (const char32_t letter : letters) keys.press({.character = letter}, typed);
    };
    type_letters(U"in_");
    REQUIRE(keys.offers.size() == 3);
    CHECK(keys.offers[0].help == "Whether it is sharp.");
    keys.press({GLFW_KEY_DOWN}, typed);
    keys.press({GLFW_KEY_TAB}, typed);
    type_letters(U" lens_c");
    CHECK(keys.offers.at(0).declaration == "float lens_coc_px(float z)");
    type_letters(U" u_s");
    CHECK(keys.offers.at(0).declaration == "float u_strength");
    keys.press({GLFW_KEY_ENTER}, typed);
    type_letters(U"// 景é");
    CHECK(text.text().ends_with("in_color lens_c u_s\n// 景é"));
    keys.press({'F', GLFW_MOD_CONTROL}, typed);
    type_letters(U"SHARP");
    CHECK(text.text_of(text.selection()) == "sharp");
}

TEST_CASE_FIXTURE(Coder, "an exercise is checked as it is typed, and its answer and progress are kept") {
    open_exercise(editor, "tint");
    rest();
    CHECK(editor.exercise->verdict().first_failure() != nullptr);
    CHECK(!is_passed(editor, "tint"));
    const std::string solution = editor.exercise->definition.solution;
    for (const std::string& text : {solution, std::string("oops")}) {
        code.drafts.open(editor.exercise->answer_file).text.set_text(text);
        rest();
        CHECK(editor.exercise->passed() == (text == solution));
        CHECK(editor.exercise->pictures().yours != nullptr);
    }
    CHECK(is_passed(editor, "tint"));
    CHECK(contains(error_of([&] { hand_in(editor, folder / "tint.frag"); }),
                   "it does not run, so it would get no marks"));
    CHECK(read_text(folder / "tint.frag") == "oops");
    CHECK(read_text(editor.exercise->answer_file) == "oops");
}

TEST_CASE_FIXTURE(Coder, "a fault's view opens with the probe on its pixel") {
    editor.pane() = {"golden_angle"};
    editor.faults.of(techniques, editor.pane());
    rest();
    const FaultFinder::Found* found = editor.faults.of(techniques, editor.pane());
    REQUIRE(found != nullptr);
    const Finding leak = found->report.findings.at(6);
    show_fault(editor, found->report.pictures.at(leak.picture), leak.place);
    rest();
    CHECK(editor.shown().pipeline(0)->result().probe.value().value.r > 0.2);
    CHECK(editor.shown().lab().shot().frame().color.texture->read_texel(leak.place).r == 0);
}

}  // namespace doflab::test
