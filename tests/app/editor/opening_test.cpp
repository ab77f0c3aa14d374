// Nothing of what was open before may show in what is opened next. tests/browser/opening_test.py has the cases that
// need a page, or clicks and typing.
#include "app/editor/screen_rig.hpp"
#include "cli/edit.hpp"
#include "cli/setup.hpp"
#include "course/lessons.hpp"
#include "editor/model/exercises.hpp"
#include "gl/api.hpp"
#include "image/write.hpp"
#include "input/own_picture.hpp"
#include "pipeline/panes.hpp"

namespace doflab::test {

using namespace editor;

namespace {

struct Opening : ScreenRig {
    Path screenshot(const char* name, std::uint8_t red) const {
        Image8 picture(40, 30, 3, 90);
        for (std::size_t i = 0; i < picture.values.size(); i += 3) picture.values[i] = red + i % 40;
        return folder.write(name, encode_png(picture));
    }
    void drop_two_screenshots() {
        open_files(editor, {screenshot("a.png", 200), screenshot("b.png", 180)});
        rest();
        REQUIRE(!editor.has_depth());
    }
    /// Loads and draws the first frame only, since a bundled scene at its full size takes long to settle.
    void glance() {
        editor.settings() = editor.settings().with({{"frame.width", 32.0}, {"frame.height", 18.0}});
        do editor.work(false, true);
        while (!editor.ready() && editor.error.empty());
    }
    Path own_lesson() const {
        return folder.write("lesson.toml",
                            "input.scene = 'wall.obj'\nscene.light = 'direct'\nframe = {width = 32, height = 18}\n"
                            "[[steps]]\ntitle = 'One'\ntext = 'a'\nlens.fstop = 2\n"
                            "[[steps]]\ntitle = 'Two'\ntext = 'b'\nlens.fstop = 4\n");
    }
    /// What the next start would open on.
    Document after_a_restart() {
        editor.keep_safe();
        Editor next(techniques, folder / "state");
        cli::open_first(next, {});
        return next.session.document;
    }
};

}  // namespace

TEST_CASE_FIXTURE(Opening, "a menu that closes an exercise leaves no deleted texture in that frame") {
    open_exercise(editor, "tint");
    rest();
    draw();
    draw({1280, 720}, [&] { run_command("Contents and glossary"); });
    REQUIRE(editor.exercise == nullptr);
    int pictures = 0;
    const ImDrawData& drawn = *ImGui::GetDrawData();
    for (int list = 0; list < drawn.CmdListsCount; ++list) {
        const auto& commands = drawn.CmdLists[list]->CmdBuffer;
        // A picture is drawn between two callbacks.
        for (int i = 1; i + 1 < commands.size(); ++i) {
            if (commands[i - 1].UserCallback == nullptr || commands[i + 1].UserCallback == nullptr ||
                commands[i].ElemCount != 6)
                continue;
            ++pictures;
            CHECK(glIsTexture(static_cast<GLuint>((std::uintptr_t)commands[i].GetTexID())) == GL_TRUE);
        }
    }
    CHECK(pictures >= 2);  // yours, and the wanted one
}

TEST_CASE_FIXTURE(Opening, "screenshots hide no model that is opened after them") {
    SUBCASE("dropped together") {
        drop_two_screenshots();
    }
    SUBCASE("dropped on a pane, or as the reference") {
        editor.settings()["frame.width"] = 48.0;
        rest();
        open_files(editor, {screenshot("a.png", 200)}, 0);
        REQUIRE(shows_picture(editor.pane()));
        editor.settings()["reference.picture"] = to_text(screenshot("b.png", 180));
    }
    open_files(editor, {model});
    CHECK(std::ranges::none_of(session.document.panes, shows_picture));
    CHECK(!editor.settings().contains(key::reference::picture));
    CHECK(!editor.settings().contains(key::frame::width));
}

TEST_CASE_FIXTURE(Opening, "techniques are compared on a scene after screenshots were") {
    drop_two_screenshots();
    start_comparing(editor);
    glance();
    CHECK(editor.has_geometry());
    CHECK(editor.reference_of(editor.pane()).technique == reference_id);
}

TEST_CASE_FIXTURE(Opening, "a model that is opened again is read again") {
    REQUIRE(editor.shown().lab().input()->scene->triangles == 2);
    folder.write("wall.obj", "v 0 0 0\nv 1 0 0\nv 1 1 -1\nf 1 2 3\n");
    open_files(editor, {model});
    glance();
    CHECK(editor.shown().lab().input()->scene->triangles == 1);
}

TEST_CASE_FIXTURE(Opening, "options reach the lesson that they came with, and no other") {
    cli::EditCall call;
    call.sets = {"lens.blades=7"};
    call.size = "20x10";
    call.lesson = to_text(own_lesson());
    cli::open_first(editor, call);
    go_to_step(editor, 1);
    CHECK(editor.settings().number("lens.blades") == 7);
    CHECK(editor.settings().number("frame.width") == 20);
    continue_course(editor);
    CHECK(session.document ==
          completed(load_lesson(bundled_course()->entries.front().lesson, techniques).steps[0].document, techniques));
}

TEST_CASE_FIXTURE(Opening, "what is tried in a lesson is kept, but is not the next first screen") {
    open_lesson(editor, own_lesson());
    editor.settings()["lens.fstop"] = 11.0;
    rest();
    CHECK(after_a_restart() == first_document(techniques));
    editor.resume(session.unsaved_files().at(0));
    CHECK(editor.settings().number("lens.fstop") == 11);
    CHECK(editor.lesson() == nullptr);
}

TEST_CASE_FIXTURE(Opening, "a lesson's words go with its picture, through undoing too") {
    open_lesson(editor, own_lesson());
    rest();
    go_to_step(editor, 1);
    rest();
    CHECK(values_at_start(editor, editor.settings()).number("lens.fstop") == 4);
    session.undo();
    CHECK(editor.lesson_step() == 0);
    CHECK(values_at_start(editor, editor.settings()).number("lens.fstop") == 2);
    session.undo();
    CHECK(editor.lesson() == nullptr);
    CHECK(values_at_start(editor, editor.settings()).empty());
}

TEST_CASE_FIXTURE(Opening, "a model that is opened keeps the size that was set, and is there after a restart") {
    const Path other = folder.write("other.obj", read_file(model));
    open_files(editor, {other});
    CHECK(editor.settings().number("frame.width") == 64);
    CHECK(!session.has_unsaved_changes());
    CHECK(after_a_restart().settings.text("input.scene") == to_text(other));
}

TEST_CASE_FIXTURE(Opening, "a saved PNG finds the model that is dropped with it, or says what to do") {
    editor.settings()["lens.fstop"] = 3.3;
    start_screenshot(editor, folder / "shot.png", true);
    rest();
    const Path moved = folder.write("elsewhere/wall.obj", read_file(model));
    std::filesystem::remove(model);
    editor.settings()["lens.fstop"] = 8.0;
    CHECK(contains(error_of([&] { open_files(editor, {folder / "shot.png"}); }), "needs wall.obj"));
    CHECK(editor.settings().number("lens.fstop") == 8);
    open_files(editor, {moved, folder / "shot.png"});
    rest();
    CHECK(editor.error == "");
    CHECK(editor.settings().text("input.scene") == to_text(moved));
    CHECK(editor.shown().view().setup.lens.fstop == 3.3);
}

TEST_CASE_FIXTURE(Opening, "three techniques, or three pictures, get three panes") {
    cli::EditCall call;
    call.technique = "none,catlike,layered";
    CHECK(visible_panes(cli::laid_out_document(call, techniques).settings).size() == 3);
    open_files(editor, {screenshot("a.png", 200), screenshot("b.png", 180), screenshot("c.png", 160)});
    rest();
    draw();
    CHECK(ui.panel_error == "");
    CHECK(screen.pane_at({200, 500}) == 2);
    CHECK(!screen.pane_at({700, 500}));
}

TEST_CASE_FIXTURE(Opening, "what was begun on one document ends with it") {
    editor.settings()["move.kind"] = "orbit";
    editor.player.play(editor.settings());
    editor.picking = Editor::Picking::region;
    editor.clicked_point = glm::dvec3(1);
    run_command("Start afresh");
    CHECK((!editor.player.playing() && editor.picking == Editor::Picking::nothing && !editor.clicked_point));
}

}  // namespace doflab::test
