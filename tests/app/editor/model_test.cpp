#include "app/editor/rig.hpp"
#include "editor/model/navigation.hpp"
#include "editor/panels/ui.hpp"
#include "gpu_support/sabotage.hpp"
#include "image/read.hpp"
#include "image/write.hpp"
#include "metrics/metrics.hpp"
#include "pipeline/panes.hpp"
#include "stored/open.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

using namespace editor;

TEST_CASE_FIXTURE(Rig, "a drag is one step of undo, and a change of layout is none") {
    for (const double fstop : {3.0, 4.0, 5.0}) {
        editor.settings()["lens.fstop"] = fstop;
        editor.work(true, false);
    }
    rest();
    editor.settings()["view.layout"] = "grid";
    rest();
    session.undo();
    CHECK(!editor.settings().contains("lens.fstop"));
    CHECK(editor.text("view.layout") == "grid");
    session.redo();
    CHECK(editor.number("lens.fstop") == 5);
    CHECK(!session.can_redo());
}

TEST_CASE_FIXTURE(Rig, "a document's parameters go to its panes, but the reference's samples stay shared") {
    session.replace({{{"reference.samples", 5.0}, {"catlike.kernel", "large"}}});
    CHECK(editor.number("reference.samples") == 5);
    CHECK(!editor.settings().contains("catlike.kernel"));
    CHECK(editor.pane().settings == Settings{{"catlike.kernel", "large"}});
}

TEST_CASE_FIXTURE(Rig, "a load that fails or is cancelled leaves the scene and its changes as they were") {
    editor.settings()["lens.fstop"] = 3.0;
    rest();
    const Document before = session.document;
    open_file(editor, folder.write("broken.glb", "glTF????"));
    rest();
    CHECK(contains(editor.error, "broken.glb"));
    CHECK(session.document == before);
    CHECK(session.has_unsaved_changes());
    CHECK(session.memory.recent.empty());

    open_input(editor, {{"input.scene", "valley"}});
    editor.cancel_loading();
    rest();
    CHECK(session.document == before);
    CHECK(editor.shown().lab().input()->name == "wall.obj");
}

TEST_CASE_FIXTURE(Rig, "settings that contradict each other are refused and undone") {
    editor.settings()["camera.near"] = 1e8;
    rest();
    CHECK(contains(editor.error, "camera.near"));
    CHECK(!editor.settings().contains("camera.near"));
}

TEST_CASE_FIXTURE(Rig, "unsaved work is on disk until it is saved, and a failed save loses nothing") {
    editor.pane().settings["catlike.kernel"] = "large";
    rest();
    Session next(techniques, folder / "state");
    next.resume(next.memory.resume);
    CHECK(next.document == session.document);

    CHECK(contains(error_of([&] { save_settings(editor, "/dev/full"); }), "cannot be written"));
    CHECK(session.has_unsaved_changes());
    save_settings(editor, folder / "view.toml");
    rest();
    CHECK(session.unsaved_files().empty());
    CHECK(Memory::read(folder / "state") == Memory{.recent = {folder / "view.toml"}});
    open_file(editor, folder / "view.toml");
    CHECK(editor.pane().settings.text("catlike.kernel") == "large");
}

TEST_CASE_FIXTURE(Rig, "opening another scene keeps unsaved work on disk") {
    editor.settings()["lens.fstop"] = 3.0;
    rest();
    open_input(editor, {{"input.scene", to_text(folder.write("other.obj", read_file(model)))},
                        {"frame.width", 8.0},
                        {"frame.height", 8.0}});
    rest();
    editor.settings()["lens.fstop"] = 4.0;
    rest();
    CHECK(session.unsaved_files().size() == 2);
}

TEST_CASE_FIXTURE(Rig, "dropped files go where they belong") {
    Ui ui{editor};
    const Path depth = folder.write("a_depth.png", encode_png(Image8(4, 2, 1, 9)));
    const Path color = folder.write("b.png", encode_png(Image8(4, 2, 3, 9)));
    ui.dialogs.open_files(ui.editor, {depth, color});
    CHECK(ui.dialogs.shown() == Dialog::picture);
    CHECK(ui.dialogs.picture_input() == Settings{{"input.color", to_text(color)}, {"input.depth", to_text(depth)}});

    ui.dialogs.open_files(ui.editor, {folder.write("sky.exr", encode_exr(Image(8, 4, 3, 1)))});
    rest();
    CHECK(editor.shown().lab().input()->panorama != nullptr);
    ui.dialogs.open_files(ui.editor, {color, folder.write("Model.OBJ", read_file(model))});
    CHECK(contains(editor.text("input.scene"), "Model.OBJ"));
}

TEST_CASE_FIXTURE(Rig, "a screenshot is what the pane shows, and can be of any size") {
    editor.pane() = {"ppv2_bokeh"};
    rest();
    start_screenshot(editor, folder / "a.png", true);
    rest();
    CHECK(read_displayed(folder / "a.png") == to_float(editor.shown().pane(0).displayed.texture->read8(3)));
    start_screenshot(editor, folder / "b.png", true, glm::ivec2(301, 17));
    rest();
    CHECK(read_displayed(folder / "b.png").width == 301);
}

TEST_CASE_FIXTURE(Rig, "a fit can be undone, and scores arrive in the background") {
    const auto scores = [&] {
        rest();
        editor.scorer.scores(editor.pane(), {reference_id});
        rest();
        const auto* found = editor.scorer.scores(editor.pane(), {reference_id});
        REQUIRE(found != nullptr);
        return found->scores.psnr;
    };
    editor.pane() = {
        "catlike", "", {{"catlike.bokeh_radius", 9.0}, {"catlike.focus_distance", 0.2}, {"catlike.least_radius", 0.0}}};
    const double before = scores();
    start_fit(editor);
    CHECK(scores() > before + 1);
    session.undo();
    CHECK(scores() == before);
}

TEST_CASE_FIXTURE(Rig, "orbiting keeps the distance and the stage, and a dolly keeps the subject in focus") {
    const View before = editor.shown().view();
    const auto distance = [&] {
        return glm::distance(editor.settings().vector("camera.position"), before.settings.vector("camera.target"));
    };
    orbit(editor.settings(), before, {0.3, 0.1});
    rest();
    const double orbiting = distance();
    CHECK(std::abs(orbiting - glm::distance(before.setup.camera.position, before.setup.camera.target)) < 1e-5);
    CHECK(before.look.stage);
    CHECK(editor.shown().view().look == before.look);
    CHECK(editor.shown().view().setup.lens == before.setup.lens);
    dolly(editor.settings(), editor.shown().view(), 1);
    CHECK(std::abs(editor.number("lens.focus") - (before.setup.lens.focus_m - 0.1 * orbiting)) < 1e-9);
    reset_camera(editor.settings());
    rest();
    CHECK(editor.shown().view().setup.camera == before.setup.camera);
}

TEST_CASE_FIXTURE(Rig, "walking stays level, and the focus stays on its point until it is let go") {
    const View before = editor.shown().view();
    const glm::dvec3 point = point_at(before, {0.4, 0.6}, 3);
    focus_on_point(editor, point, 3);
    toggle_focus_point(editor);
    walk(editor.settings(), editor.shown().view(), {0, 0, 1}, 0.2);
    look_round(editor.settings(), editor.shown().view(), {0.2, 0});
    rest();
    const CameraSetup setup = editor.shown().view().setup;
    CHECK(setup.camera.position.y == before.setup.camera.position.y);
    CHECK(glm::dot(setup.camera.axes()[2], before.setup.camera.axes()[0]) < 0);  // it has turned right
    CHECK(setup.lens.focus_m < 2.9);
    CHECK(std::abs((clip_from_world(setup.camera) * glm::vec4(point, 1)).w - setup.lens.focus_m) < 1e-4);
    toggle_focus_point(editor);
    walk(editor.settings(), editor.shown().view(), {0, 0, 1}, 0.2);
    next_view(editor);
    rest();
    CHECK(!editor.settings().contains("lens.focus_point"));
    CHECK(editor.shown().view().name == view_names(editor).at(1));
}

TEST_CASE_FIXTURE(Rig, "every step of every lesson plays, and shows a picture") {
    std::vector<Path> files = list_folder(source_folder() / "assets/lessons");
    CHECK(files.size() >= 12);
    for (const Path& file : files) {
        open_lesson(editor, file);
        for (std::size_t step = 0; step < editor.lesson()->steps.size(); ++step) {
            INFO(to_text(file.filename()), ", step ", step + 1);
            go_to_step(editor, step);
            CHECK(editor.player.playing() == editor.settings().contains("move.kind"));
            editor.player.stop();
            const std::vector<Pane> panes = session.document.panes;
            editor.settings().try_emplace("frame.width", 400.0);
            editor.settings().try_emplace("frame.height", 225.0);
            editor.settings() = editor.settings().with({{"reference.samples", 2.0},
                                                        {"multiview.views", 2.0},
                                                        {"view.jitter", false},
                                                        {"scene.antialiasing", "off"}});
            rest();
            CHECK(editor.error == "");
            CHECK(session.document.panes == panes);  // a buffer that does not exist would have been cleared
            CHECK(!editor.lesson()->steps[step].invitation.empty());
            for (const std::size_t index : visible_panes(editor.settings())) {
                REQUIRE(editor.shown().pane(index).error == "");
                const auto [darkest, brightest] =
                    std::ranges::minmax(editor.shown().pane(index).displayed.texture->read8(3).values);
                CHECK(brightest - darkest > 50);
            }
        }
    }
}

TEST_CASE_FIXTURE(Rig, "when the driver fails, the change is taken back or the frame is halved, and the work is kept") {
    const auto fail_once = [&] {
        {
            const Sabotage full(glad_glGetError, []() -> GLenum { return GL_OUT_OF_MEMORY; });
            rest();
        }
        CHECK(contains(editor.error, "out of memory"));
        CHECK(open_document(to_text(session.memory.resume), techniques.schema()).settings.number("lens.fstop") == 8);
        editor.error.clear();
        rest();
        CHECK(editor.shown().pipeline(0) != nullptr);
    };
    editor.settings()["lens.fstop"] = 8.0;
    rest();
    editor.settings()["frame.width"] = 128.0;
    fail_once();
    CHECK(editor.number("frame.width") == 64);
    session.undo();
    CHECK(editor.number("frame.width") == 128);

    editor.work(false, true);  // shown, but not yet settled
    fail_once();
    CHECK(editor.shown().view().setup.camera.size_px == glm::ivec2(64, 18));
}

TEST_CASE_FIXTURE(Rig, "the frame follows its pane unless a size is set, and saved files keep theirs") {
    const auto size = [&] { return editor.shown().view().setup.camera.size_px; };
    editor.viewport.pane_px = {160, 90};
    rest();
    CHECK(size() == glm::ivec2(64, 36));
    editor.settings().take_group("frame");
    editor.settings()["scene.antialiasing"] = "off";
    editor.pane().technique = "none";
    rest();
    CHECK(size() == glm::ivec2(160, 90));
    save_settings(editor, folder / "a.toml");
    CHECK(!open_document(to_text(folder / "a.toml"), techniques.schema()).settings.contains("frame.width"));
    start_screenshot(editor, folder / "a.png", true);
    rest();
    CHECK(read_displayed(folder / "a.png").width == 1280);
    CHECK(size() == glm::ivec2(160, 90));
}

TEST_CASE_FIXTURE(Rig, "input that never stops puts settling off, but does not stall it") {
    editor.settings()["sun.elevation"] = 10.0;
    editor.work(false, true);
    const Stopwatch clock;
    while (!editor.shown().settled() && clock.elapsed_ms() < 60000) editor.work(false, true);
    CHECK(editor.shown().settled());
}

TEST_CASE("a window fits its screen at any scale, and its shape is remembered") {
    CHECK(fitting_size({}, 1.5F, {1904, 993}) == glm::ivec2(1904, 993));
    CHECK(fitting_size({}, 2, {3840, 2100}) == glm::ivec2(2560, 1440));
    const Scratch folder;
    const Memory memory{.drawer_height = 250, .window = {{900, 600}, true}};
    memory.write(folder.path());
    CHECK(Memory::read(folder.path()) == memory);
    folder.write("editor.toml", "format = 1\ntext_zoom = 2\n");
    CHECK(Memory::read(folder.path()) == Memory{.text_zoom = 2});
}

}  // namespace doflab::test
