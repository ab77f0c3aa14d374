#pragma once

#include "editor/model/actions.hpp"
#include "editor/model/jobs.hpp"
#include "editor/model/user_code.hpp"
#include "gpu_support/gpu.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

/// An editor with no window, and a folder for its files.
struct Rig : Gpu {
    Scratch folder;
    Catalog techniques;
    editor::Editor editor{techniques, folder / "state"};
    editor::Session& session = editor.session;
    const Path model = folder.write("wall.obj", "v 0 0 0\nv 1 0 0\nv 1 1 -1\nv 0 1 -1\nf 1 2 3 4\n");

    Rig() {
        editor.code.own_folder = folder / "own";
        session.replace({{{"input.scene", to_text(model)},
                          {"scene.light", "direct"},  // tracing takes seconds, so it has a test of its own
                          {"frame.width", 64.0},
                          {"frame.height", 36.0},
                          {"reference.samples", 8.0}}});
        rest();
    }
    void rest() {
        while (editor.work(false, false) || (editor.ready() && editor.tracing())) {
        }
    }
};

}  // namespace doflab::test
