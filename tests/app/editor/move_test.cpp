#include "app/editor/rig.hpp"
#include "editor/model/navigation.hpp"
#include "settings/move_keys.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

using namespace editor;

TEST_CASE("a move plays once to its very end, or round and round") {
    Settings settings{{"move.kind", "rack"}, {"move.seconds", 2.0}};
    Player player;
    const auto advance = [&](double now_s) { settings["move.time"] = player.advance(settings, now_s).value(); };
    player.play(settings);
    advance(10);
    advance(11);
    CHECK(settings.number("move.time") == 0.5);
    advance(15);
    CHECK(settings.number("move.time") == 1);
    CHECK(!player.playing());
    settings["move.loop"] = true;
    player.play(settings);
    advance(20);
    advance(22.5);
    CHECK(settings.number("move.time") == 0.25);
    CHECK(player.playing());
}

TEST_CASE_FIXTURE(Rig, "two clicks make a rack; scrubbing it is no edit, and leaving it keeps what it shows") {
    editor.picking = Editor::Picking::rack_start;
    focus_on(editor, 1);
    focus_on(editor, 4);
    CHECK(editor.player.playing());
    editor.player.stop();
    rest();
    save_settings(editor, folder / "rack.toml");
    editor.settings()["move.time"] = 0.25;
    rest();
    CHECK(editor.number("lens.focus") == roughly(1.6));
    CHECK(!session.has_unsaved_changes());
    editor.leave_move();
    CHECK(editor.settings().number("lens.focus") == roughly(1.6));
    open_file(editor, folder / "rack.toml");
    editor.settings()["move.time"] = 0.5;
    rest();
    CHECK(editor.shown().view().setup.lens.focus_m == 4);
}

TEST_CASE_FIXTURE(Rig, "views become keys, and the editor films them and scores their flicker") {
    set_key(editor);
    orbit(editor.settings(), editor.shown().view(), {0.3, 0});
    rest();
    const Camera second = editor.shown().view().setup.camera;
    set_key(editor);
    orbit(editor.settings(), editor.shown().view(), {0.3, 0});
    editor.settings() = editor.settings().with({{"move.time", 1.0}, {"move.fps", 1.5}});
    rest();
    CHECK(move_keys(editor.settings()).at(1).time_s == 2);
    CHECK(editor.shown().view().setup.camera.position == second.position);

    start_film(editor, folder / "cancelled.gif", false, {64, 36});
    editor.work(false, false);
    editor.job.reset();
    start_film(editor, folder / "film", true, {32, 18});
    rest();
    CHECK(list_folder(folder / "film").size() == 4);  // with the record of what was written
    CHECK(list_folder(folder.path()).size() == 3);    // with the model and the state
    start_flicker(editor);
    rest();
    CHECK(editor.error == "");
    CHECK(editor.scorer.flicker({"catlike"}) > 0.0);
}

TEST_CASE_FIXTURE(Rig, "the panels show the parameters that the panes use, which follow the frame's depths") {
    const Pane pane{"catlike"};
    const View shown = editor.shown().view_of(pane);
    const Technique& catlike = techniques.find("catlike")->manifest;
    CHECK(Scope(catlike, shown.setup, shown.settings).parameters() ==
          pane_scopes(editor.shown().lab(), pane)[0].parameters());
    CHECK(shown.setup.depths);
}

}  // namespace doflab::test
