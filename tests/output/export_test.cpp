// The files of an export. tests/browser/export_test.py runs them.
#include "output/export/export.hpp"

#include "base/text.hpp"
#include "gpu_support/gpu.hpp"
#include "output/json.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

namespace fs = std::filesystem;

struct Exporter : Gpu {
    Scratch home;
    std::vector<std::string> notes;

    void write(const Catalog& techniques, const Pane& pane, ExportKind kind) {
        Scene scene;
        add_card(scene, {0, 0, -4}, glm::vec2(0.3F), unlit(glm::vec3(1)));
        Lab lab(techniques, input_of(scene), plain_view({32, 18}));
        OutputFolder folder(home / "out");
        notes.clear();
        export_technique(lab, pane, kind, folder, notes).finish();
    }

    Catalog with_shader(const std::string& shader) const {
        home.write("own/mine/technique.toml", "[[passes]]\nname = 'p'\nshader = 'p.frag'\nwrites = ['result']");
        home.write("own/mine/p.frag", shader);
        return Catalog({home / "own"});
    }
};

}  // namespace

TEST_CASE_FIXTURE(Exporter, "export: the pane's settings are the pass's first, and what is left out is noted") {
    const Settings own{{"layered.quality", "high"}, {"lens.fstop", 1.25}, {"lens.cat_eye", 0.5}};
    write(catalog(), {"layered", "", own}, ExportKind::three);
    const std::string script = read_text(home / "out/DepthOfFieldPass.js");
    CHECK(contains(script, R"("default":"medium","value":"high")"));
    CHECK(contains(script, R"("fstop":1.25)"));
    CHECK(contains(read_text(home / "out/DepthOfFieldPass.d.ts"), R"(quality: "low" | "medium" | "high" | null;)"));
    CHECK(contains(read_text(home / "out/doflab-LICENSE.txt"), "MIT License"));
    REQUIRE(notes.size() == 2);
    CHECK(contains(notes[0], "one frame"));
    CHECK(contains(notes[1], "cat's eye"));
    CHECK(contains(error_of([] { check_exportable(catalog(), {"depth_fog+reference"}); }), "many times"));
}

TEST_CASE_FIXTURE(Exporter, "export: a package with no example, unless asked, that leaves a project's own alone") {
    write(catalog(), {"layered_simple"}, ExportKind::three_with_example);
    CHECK(fs::exists(home / "out/example/model.glb"));
    write(catalog(), {"ppv2_bokeh"}, ExportKind::three);
    CHECK(!fs::exists(home / "out/example/model.glb"));
    CHECK(contains(read_text(home / "out/package.json"), "doflab-ppv2-bokeh"));
    CHECK(!contains(read_text(home / "out/DepthOfFieldPass.d.ts"), "temporal_coc"));  // which would do nothing
    home.write("out/package.json", "{}");
    home.write("out/example/main.js", "mine");
    write(catalog(), {"catlike"}, ExportKind::three);
    CHECK(read_text(home / "out/package.json") == "{}");
    CHECK(contains(notes.at(0), "package.json"));
    CHECK(contains(notes.back(), "Left as they were: example/main.js."));
    CHECK(read_text(home / "out/example/main.js") == "mine");
    CHECK(contains(read_text(home / "out/DepthOfFieldPass.js"), "// Foreground hides the pixel in proportion"));
}

TEST_CASE_FIXTURE(Exporter, "export: a stack gets its tone map, and every name that a port is given has a meaning") {
    write(catalog(), {"gtao+tile_motion_blur+depth_fog+catlike+layered+pyramid_bloom+film_look"}, ExportKind::glsl);
    CHECK(fs::exists(home / "out/7_tone_map/passes.html"));
    CHECK(fs::exists(home / "out/port/port.js"));
    int described = 0;
    for (const auto& entry : fs::recursive_directory_iterator(home / "out")) {
        if (entry.path().filename() != "passes.json") continue;
        const Json json = Json::parse(read_text(entry.path()));
        for (const auto& uniform : json["frame"]["uniforms"].items())
            CHECK_MESSAGE(uniform.value()["help"] != "", uniform.key());
        for (const auto& given : json["names"].items())
            CHECK_MESSAGE((given.value()["kind"] != "given" || !given.value()["help"].get<std::string>().empty()),
                          given.key());
        ++described;
    }
    CHECK(described == 8);
}

TEST_CASE_FIXTURE(Exporter, "export: shaders keep their comments, and an earlier export's files go but no others") {
    write(catalog(), {"catlike"}, ExportKind::glsl);
    for (const char* file : {"out/glsl450/03_gather.frag", "out/es300/03_gather.frag"}) {
        const std::string shader = read_text(home / file);
        CHECK(contains(shader, "\n    // Foreground hides the pixel in proportion"));
        CHECK(contains(shader, "Jasper Flick"));
        CHECK(!contains(shader, "camera_corner_rays"));
    }
    const Path own = home.write("out/glsl450/my_port.frag", "mine");
    write(catalog(), {"depth_fog"}, ExportKind::glsl);
    CHECK(!fs::exists(home / "out/glsl450/03_gather.frag"));
    CHECK(!fs::exists(home / "out/frame/gather.exr"));
    CHECK(fs::exists(own));
}

TEST_CASE_FIXTURE(Exporter, "export: what ES lacks, and a plain slip, are named with file and line") {
    const Catalog lacking = with_shader("\nvoid main() {\nfloat a[2][2];\na[0][0] = 1;\nout_result = vec4(a[0][0]); }");
    CHECK(contains(error_of([&] { write(lacking, {"mine"}, ExportKind::three); }), "p.frag:3: GLSL ES 3.00 has no"));
    CHECK(!fs::exists(home / "out"));
    write(lacking, {"mine"}, ExportKind::glsl);
    CHECK(contains(notes.at(0), "p.frag:3"));
    CHECK(fs::exists(home / "out/glsl450/01_p.frag"));
    CHECK(!fs::exists(home / "out/es300/01_p.frag"));

    const Catalog wrong = with_shader("void main() {\nout_result = vec3(1); }");
    CHECK(contains(error_of([&] { write(wrong, {"mine"}, ExportKind::three); }), "p.frag:2"));
}

}  // namespace doflab::test
