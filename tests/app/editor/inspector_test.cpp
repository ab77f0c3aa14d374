#include "app/editor/screen_rig.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "editor/code/line_values.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/panels/code_pane.hpp"

namespace doflab::test {

using namespace editor;

namespace {

struct Inspecting : ScreenRig {
    Inspector& inspector = editor.inspector;

    void settle() {
        for (int frame = 0; frame < 3; ++frame) {
            draw();
            rest();
        }
    }
    void answer(const std::string& text) {
        editor.code.drafts.open(editor.exercise->answer_file).text.set_text(text);
        editor.code.run_soon();
        settle();
    }
};

}  // namespace

TEST_CASE_FIXTURE(Inspecting, "each line shows what was worked out by hand") {
    open_exercise(editor, "tint");
    answer(read_text(source_folder() / "tests/fixtures/worked_by_hand.frag"));
    INFO(editor.exercise->error, inspector.why_not());
    REQUIRE(inspector.trace() != nullptr);
    int compared = 0;
    for (const std::string& line : split(with_values(*inspector.trace(), inspector.file), '\n')) {
        INFO(line);
        const std::size_t wanted = line.find("// is: ");
        const std::size_t shown = line.find("  // > ");
        REQUIRE((wanted == std::string::npos) == (shown == std::string::npos));
        if (wanted == std::string::npos) continue;
        CHECK(line.substr(shown + 7) == line.substr(wanted + 7, shown - wanted - 7));
        ++compared;
    }
    CHECK(compared > 30);
}

TEST_CASE_FIXTURE(Inspecting,
                  "an exercise shows its first failing check at the worst pixel, and its sliders change no mark") {
    open_exercise(editor, "tint");
    settle();
    OpenExercise& exercise = *editor.exercise;
    CHECK(!exercise.shown_check());
    answer("void main() { out_result = vec4(texture(in_color, uv).rgb * u_tint * u_amount, 1); }");
    CHECK(exercise.shown_check() == 1);
    CHECK(inspector.trace()->pixel() == exercise.verdict().checks[1].place);
    CHECK(max_difference(exercise.look().yours, exercise.look().wanted.value()) > 0.5);

    exercise.tried["tint.amount"] = 1.0;
    settle();
    CHECK(max_difference(exercise.look().yours, exercise.look().wanted.value()) < 1e-5);
    CHECK(!exercise.passed());
    answer(exercise.definition.solution);
    CHECK(!exercise.shown_check());
    CHECK(exercise.tried.empty());
}

TEST_CASE_FIXTURE(Inspecting, "values and a pinned picture follow the typing, and nothing is kept while they are off") {
    write_new_technique(ui);
    settle();
    const Path file = inspector.file;
    const Document document = session.document;
    const Image picture = editor.shown().pipeline(0)->shown().read();
    CHECK(editor.shown().pipeline(0)->result().inspected.empty());

    inspector.chosen_uv = glm::vec2(0.5);
    inspector.pinned = Inspector::Variable{6, 10, "z", true};
    settle();
    REQUIRE(inspector.watched() != nullptr);
    CHECK(inspector.watched()->picture->size() == glm::ivec2(64, 36));
    CHECK(max_difference(editor.shown().pipeline(0)->shown().read(), picture) == 0);
    CHECK(session.document == document);

    editable_draft(editor, file).text.set_text("void main() {\nfloat z = floor(gl_FragCoord.x);\n}");
    editor.code.run_soon();
    settle();
    CHECK(contains(with_values(*inspector.trace(), file), "// > z = 32"));
    CHECK(inspector.watched()->scale.high == "63");

    inspector.switch_off();
    settle();
    CHECK(inspector.runs().empty());
    CHECK(editor.shown().pipeline(0)->result().inspected.empty());
}

TEST_CASE_FIXTURE(Inspecting, "a technique that takes its own draws, and a pass of sprites, have values too") {
    for (const auto& [technique, shader] :
         {std::pair("reference", ""), {"depth_fog", ""}, {"layered", "sprite.frag"}}) {
        editor.pane() = {technique};
        INFO(editor.pane().technique);
        const auto loaded = editor.catalog.find(technique);
        inspector.file = *shader != 0 ? loaded->manifest.folder / shader : loaded->programs[0].source().files()[0];
        inspector.chosen_uv = glm::vec2(0.5);
        rest();
        CHECK(inspector.why_not() == "");
        CHECK(inspector.trace() != nullptr);
    }
}

TEST_CASE("values stay with the lines that have not been changed") {
    const FileValues values{{1, {true}}, {2, {true}}, {3, {false}}};
    const FileValues kept = carried_over(values, "a\nb\nc", "a\nb2\nnew\nc");
    CHECK(kept.size() == 2);
    CHECK(kept.at(1).ran);
    CHECK(!kept.at(4).ran);
}

}  // namespace doflab::test
