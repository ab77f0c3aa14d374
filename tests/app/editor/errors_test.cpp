// What goes wrong is told once, and the editor stays usable.
#include "app/editor/rig.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/backend.hpp"
#include "gl/api.hpp"
#include "gpu_support/sabotage.hpp"
#include "image/write.hpp"

namespace doflab::test {

using namespace editor;

TEST_CASE_FIXTURE(Rig, "a mask or a design that is deleted while in use is told of once, and let go") {
    const Path mask = folder.write("star.png", encode_png(Image8(8, 8, 1, 255)));
    const Path design = folder.write("own.dat", read_file(list_folder(source_folder() / "assets/lenses").at(0)));
    editor.settings()["lens.mask"] = to_text(mask);
    editor.pane() = {"glass", "", {{"glass.design", to_text(design)}}};
    rest();
    REQUIRE(editor.error == "");
    for (const Path& file : {mask, design}) {
        std::filesystem::remove(file);
        const double fstop = editor.number("lens.fstop") + 1;
        editor.settings()["lens.fstop"] = fstop;
        rest();
        CHECK(contains(std::exchange(editor.error, ""), to_text(file.filename())));
        rest();
        CHECK(editor.error == "");
        CHECK(editor.shown().view().setup.lens.fstop == fstop);
    }
}

TEST_CASE_FIXTURE(Rig, "a pane whose technique is deleted gets another, and undoing can pass it") {
    folder.write("own/mine/technique.toml", "format = 2\nextends = 'catlike'");
    techniques.add_place(folder / "own");
    const std::string first = editor.pane().technique;
    editor.pane() = {"mine", "", {{"mine.kernel", "large"}}};
    rest();
    editor.settings()["lens.fstop"] = 3.0;
    rest();
    std::filesystem::remove_all(folder / "own");
    CHECK(editor.watch_files());
    CHECK(editor.pane() == Pane{"none"});
    for (int step = 0; step < 2; ++step) {
        session.undo();
        rest();
    }
    CHECK(editor.error == "");
    CHECK(editor.pane().technique == first);
}

TEST_CASE_FIXTURE(Rig, "the reference that Shift shows is drawn by work(), which survives the driver's failing there") {
    const Pane reference{reference_id};
    CHECK(editor.shown().reference(reference).displayed.texture == nullptr);
    editor.work(false, true);
    CHECK(editor.shown().reference(reference).displayed.texture != nullptr);
    rest();
    editor.settings()["reference.samples"] = 9.0;
    rest();
    editor.shown().reference(reference);
    const Sabotage full(glad_glGetError, []() -> GLenum { return GL_OUT_OF_MEMORY; });
    editor.work(false, true);
    CHECK(contains(editor.error, "out of memory"));
}

TEST_CASE_FIXTURE(Rig, "a scene's views are found in the background") {
    open_input(editor, {{"input.scene", "test_chart"}, {"frame.width", 32.0}, {"frame.height", 18.0}});
    rest();
    next_view(editor);
    CHECK(view_names(editor).empty());
    rest();
    CHECK(editor.shown().view().name == view_names(editor).at(1));
}

TEST_CASE_FIXTURE(Rig,
                  "traced light arrives in the background, and an error that is not the tracer's leaves it chosen") {
    const Image direct = editor.shown().pipeline(0)->shown().read();
    editor.settings()["scene.light"] = "traced";
    editor.work(false, true);
    CHECK(editor.tracing());
    folder.write("own/broken/technique.toml", "[[passes]]\nname = 'p'\nshader = 'p.frag'\nwrites = ['result']");
    folder.write("own/broken/p.frag", "void main() { oops; }");
    techniques.add_place(folder / "own");
    editor.scorer.timing({"broken"});
    rest();
    CHECK(contains(editor.scorer.failure({"broken"}), "p.frag:1"));
    CHECK(editor.text("scene.light") == "traced");
    CHECK(editor.shown().pipeline(0)->shown().read() != direct);
}

TEST_CASE("what a failing panel had begun in ImGui is ended") {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.DisplaySize = {200, 100};
    if (update_theme(1, 1, 1)) io.Fonts->Build();
    ImGui::NewFrame();
    ImGui::Begin("window");
    const ImGuiID id = ImGui::GetID("item");
    const auto failing = [] {
        ImGui::PushID("panel");
        push_font(font(Face::heading));
        ImGui::BeginChild("child");
        ImGui::BeginTable("table", 2);
        fail("the panel failed");
    };
    CHECK(error_of([&] { draw_unwinding(failing); }) == "the panel failed");
    CHECK(ImGui::GetID("item") == id);
    CHECK(ImGui::GetFont() == font(Face::regular));
    ImGui::End();
    ImGui::Render();
    ImGui::DestroyContext();
}

}  // namespace doflab::test
