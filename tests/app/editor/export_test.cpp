#include "app/editor/rig.hpp"
#include "base/text.hpp"
#include "editor/model/export_job.hpp"

namespace doflab::test {

TEST_CASE_FIXTURE(Rig, "the editor exports the selected pane's technique, with its settings") {
    editor.pane() = {"catlike", "gather", {{"catlike.kernel", "large"}}};
    editor::start_export(editor, ExportKind::three, folder / "three");
    rest();
    CHECK(contains(read_text(folder / "three/DepthOfFieldPass.js"), R"("value":"large")"));
    editor::start_export(editor, ExportKind::glsl, folder / "glsl");
    rest();
    CHECK(contains(read_text(folder / "glsl/es300/03_gather.frag"), "const int u_kernel = 2;"));
}

}  // namespace doflab::test
