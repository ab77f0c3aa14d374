#include "gpu_support/gpu.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

TEST_CASE("a calibration gives constants and formulas, and the manifest's own formula wins") {
    const Scratch folder;
    const auto read = [&](const std::string& name, const std::string& calibration) {
        folder.write("mine/technique.toml", "calibration = '" + name +
                                                "'\n[parameters.a]\ndefault = 1\nrange = [0, 9]\n"
                                                "[parameters.b]\ndefault = 1\nrange = [0, 9]\nfollows = 'half + 1'");
        folder.write("mine/fit.toml", calibration);
        return read_technique(folder / "mine");
    };
    const Technique technique =
        read("fit.toml", "[constants]\nhalf = 'lens.focus / 2'\n[follows]\na = '3 * half'\nb = '9'");
    const Scope scope(technique, {.lens = {.focus_m = 4}}, {});
    CHECK(scope.number("a") == 6);
    CHECK(scope.number("b") == 3);
    CHECK(contains(error_of([&] { read("fit.toml", "[follows]\nc = '1'"); }),
                   "fit.toml:2: the manifest has no parameter c"));
    CHECK(contains(error_of([&] { read("../mine/fit.toml", ""); }), "technique.toml:1: there is no file"));
}

}  // namespace doflab::test
