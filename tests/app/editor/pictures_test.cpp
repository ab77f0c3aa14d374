#include "editor/model/pictures.hpp"

#include "app/editor/rig.hpp"
#include "editor/model/navigation.hpp"
#include "editor/panels/ui.hpp"
#include "image/write.hpp"

namespace doflab::test {
namespace {

using namespace editor;

Image8 screenshot(int red) {
    Image8 picture(64, 36, 3);
    for (std::size_t i = 0; i < picture.values.size(); ++i)
        picture.values[i] = static_cast<std::uint8_t>(i % 3 == 0 ? red : i % 3 == 1 ? i / 3 % 64 : 200 - i / 192);
    return picture;
}

}  // namespace

TEST_CASE_FIXTURE(Rig, "a picture that is dropped on a pane is shown as it is, and follows its file") {
    Ui ui{editor};
    editor.settings()["display.exposure"] = 2.0;
    const Path file = folder.write("shot.png", encode_png(screenshot(250)));
    ui.dialogs.open_files(editor, {file}, 1);
    rest();
    editor.watch_files();
    CHECK(editor.shown().pane(1).displayed.texture->read8(3) == screenshot(250));

    folder.write("shot.png", encode_png(screenshot(7)) + "longer");
    CHECK(editor.watch_files());
    rest();
    CHECK(editor.shown().pane(1).displayed.texture->read8(3) == screenshot(7));

    select_pane(ui, 1);
    choose_technique(editor, "catlike");
    CHECK(!shows_picture(editor.pane()));
    ui.dialogs.open_files(editor, {folder.write("square.png", encode_png(Image8(8, 8, 3)))}, 1);
    CHECK(ui.dialogs.shown() == Dialog::picture);
}

TEST_CASE_FIXTURE(Rig, "two dropped screenshots are compared with no scene") {
    Ui ui{editor};
    ui.dialogs.open_files(editor, {folder.write("depth of field.png", encode_png(screenshot(250))),
                                   folder.write("b.png", encode_png(screenshot(240)))});
    rest();
    CHECK(!editor.has_depth());
    editor.scorer.errors(editor.pane(), editor.reference_of(editor.pane()));
    rest();
    const Scorer::Errors* errors = editor.scorer.errors(editor.pane(), editor.reference_of(editor.pane()));
    REQUIRE(errors != nullptr);
    CHECK(errors->scores.psnr == psnr(to_float(screenshot(250)), to_float(screenshot(240))));

    editor.settings()["view.zoom"] = 4.0;
    start_report(editor, folder / "report", true);
    rest();
    CHECK(std::filesystem::exists(folder / "report/figure.png"));
}

TEST_CASE_FIXTURE(Rig, "another view keeps the f-number and the scale that were set") {
    editor.settings()["lens.fstop"] = 3.3;
    editor.settings()["scene.scale"] = 2.5;
    take_view(editor.settings(), 1);
    rest();
    CHECK(editor.shown().view().setup.lens.fstop == 3.3);
    CHECK(editor.shown().view().settings.get(key::scene::scale) == 2.5);
}

}  // namespace doflab::test
