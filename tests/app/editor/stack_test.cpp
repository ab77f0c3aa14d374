#include "editor/model/stack.hpp"

#include "app/editor/rig.hpp"
#include "stored/open.hpp"

namespace doflab::test {

TEST_CASE_FIXTURE(Rig, "a new stage goes to its usual place, and can be moved, switched off and replaced") {
    Pane& pane = editor.pane();
    pane = {"layered"};
    for (const char* id : {"color_grade", "depth_fog", "pyramid_bloom", "gtao"})
        editor::add_stage(techniques, pane, id);
    CHECK(pane.technique == "gtao+depth_fog+layered+pyramid_bloom+color_grade");
    editor::move_stage(techniques, pane, 3, 0);
    std::vector<editor::Stage> stages = editor::stages_of(techniques, pane);
    stages.at(2).on = false;
    editor::set_stages(techniques, pane, stages);
    CHECK(pane.technique == "pyramid_bloom+gtao+layered+color_grade");

    // Choosing another depth of field drops no stage, not even the one that is off.
    editor.wanted_stage = "color_grade";
    editor::choose_technique(editor, "catlike");
    stages.at(3).id = "catlike";
    CHECK(editor.stage() == "catlike");
    rest();
    editor::save_settings(editor, folder / "stack.toml");
    const Document saved = open_document(to_text(folder / "stack.toml"), techniques.schema());
    CHECK(editor::stages_of(techniques, saved.panes.at(editor.pane_index())) == stages);
}

TEST_CASE_FIXTURE(Rig, "the scoreboard and the lens's controls follow the stack") {
    editor.pane() = editor::whole_stack(techniques);
    editor.wanted_stage = "pyramid_bloom";
    rest();
    const std::vector<Pane> rows = editor::scoreboard_panes(editor);
    CHECK(std::ranges::count_if(rows, [](const Pane& row) { return contains(row.technique, "+threshold_bloom+"); }) ==
          1);
    CHECK(std::ranges::count_if(rows, [](const Pane& row) { return contains(row.technique, "golden_angle"); }) == 0);
    CHECK(editor::lens_matters(techniques, editor.pane()));
    CHECK(!editor::lens_matters(techniques, {"gtao+film_look"}));
    CHECK(!editor.has_reference({"film_look"}));
}

}  // namespace doflab::test
