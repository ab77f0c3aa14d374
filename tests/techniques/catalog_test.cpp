#include "gl/api.hpp"
#include "gpu_support/gpu.hpp"
#include "gpu_support/sabotage.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

struct OwnTechnique : Gpu {
    Scratch folder;
    const Path manifest =
        folder.write("mine/technique.toml", "[[passes]]\nname = 'p'\nshader = 'p.frag'\nwrites = ['result']");
    const Path shader = folder.write("mine/p.frag", "void main() { out_result = vec4(1); }");
    Catalog techniques{{folder.path()}};

    bool shader_has(std::string_view text) const {
        return contains(techniques.find("mine")->programs[0].source().expanded(), text);
    }
};

}  // namespace

TEST_CASE_FIXTURE(OwnTechnique, "a file that is saved during a compile is loaded next") {
    static Path saved;
    static PFNGLLINKPROGRAMPROC link = nullptr;
    saved = shader;
    link = glad_glLinkProgram;
    write_file(shader, "void main() { out_result = vec4(0.5); }");
    {
        const Sabotage saving(glad_glLinkProgram, [](GLuint program) {
            write_file(saved, "void main() { out_result = vec4(0.25); }");
            link(program);
        });
        CHECK(techniques.reload_changed());
    }
    CHECK(shader_has("0.5"));
    CHECK(techniques.reload_changed());
    CHECK(shader_has("0.25"));
}

TEST_CASE_FIXTURE(OwnTechnique,
                  "a deleted technique leaves the list, and an overlong include is its folder's problem") {
    write_file(shader, "#include \"" + std::string(5000, 'x') + "\"\n");
    CHECK(techniques.reload_changed());
    REQUIRE(techniques.problems().size() == 1);
    CHECK(contains(techniques.problems().begin()->second, "p.frag:1"));
    std::filesystem::remove_all(folder / "mine");
    CHECK(techniques.reload_changed());
    CHECK(techniques.find("mine") == nullptr);
    CHECK(techniques.problems().empty());
}

TEST_CASE_FIXTURE(OwnTechnique, "the manifest that a technique extends is among the files that are watched") {
    write_file(manifest, "format = 2\nextends = 'catlike'");
    techniques.reload_changed();
    const std::vector<Path> files = techniques.find("mine")->files();
    CHECK(
        std::ranges::any_of(files, [](const Path& file) { return to_text(file).ends_with("catlike/technique.toml"); }));
}

}  // namespace doflab::test
