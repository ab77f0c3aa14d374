// A package for npm: the runtime in assets/export/ as one module, with the stack's description in it.
#include <algorithm>
#include <array>

#include "base/names.hpp"
#include "base/text.hpp"
#include "output/export/describe_js.hpp"
#include "output/json.hpp"
#include "platform/data_folder.hpp"

namespace doflab {
namespace {

constexpr const char* tested_three = ">=0.187.0 <0.189.0";
constexpr std::string_view our_mark = "exported by doflab";
constexpr std::array adapters{"postprocessing.js", "postprocessing.d.ts", "react.js", "react.d.ts"};
constexpr std::array example_texts{"example/index.html", "example/main.js", "example/package.json"};
// Each after those whose constants and classes it needs as it is read.
constexpr std::array runtime{"values.js",  "device.js",        "pool.js",  "passes.js",     "readback.js",  "depths.js",
                             "focus.js",   "frame_shaders.js", "frame.js", "output.js",     "base_pass.js", "pass.js",
                             "changes.js", "scene_layers.js",  "views.js", "render_pass.js"};

Path asset(const char* name) {
    return data_folder() / "assets/export" / name;
}

/// One of the runtime's files as a part of the module, which imports none of its own and exports only the passes.
/// The types that JSDoc gives are for our own checks.
std::string inlined(const char* name) {
    std::string whole = read_text(asset(name));
    for (std::size_t at = whole.find("/**"); at != std::string::npos; at = whole.find("/**", at)) {
        const std::size_t start = whole.find_last_not_of(' ', at - 1) + 1;
        const std::size_t end = whole.find("*/", at) + 2;
        const bool is_alone = (at == 0 || whole[start - 1] == '\n') && whole[end] == '\n';
        if (is_alone && at > 0) at = start;
        whole.erase(at, end + 1 - at);  // and the space or the line's end after it
    }
    std::string text;
    for (std::string_view rest = whole; !rest.empty();) {
        std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
        rest.remove_prefix(line.size());
        if (line.starts_with("import ")) continue;
        if (line.starts_with("export ") && !line.starts_with("export class DepthOfField")) line.remove_prefix(7);
        text += line;
    }
    return text + "\n";
}

/// The pass may well be written into a project, whose own package.json must stay.
bool has_others_package(const OutputFolder& folder) {
    const Path file = folder.path() / "package.json";
    return std::filesystem::exists(file) && read_file(file).find(our_mark) == std::string::npos;
}

Json package_of(const PortableStack& stack) {
    std::string name = "doflab";
    for (const Portable& one : stack) name += "-" + one.manifest.id;
    std::ranges::replace(name, '_', '-');
    const Json optional{{"optional", true}};
    return {{"name", name},
            {"version", DOFLAB_VERSION},
            {"description", fmt::format("A pass for three.js, {}.", our_mark)},
            {"license", "SEE LICENSE IN doflab-LICENSE.txt"},
            {"type", "module"},
            {"sideEffects", false},
            {"exports",
             {{".", "./DepthOfFieldPass.js"},
              {"./postprocessing", "./postprocessing.js"},
              {"./react", "./react.js"},
              {"./*.js", "./*.js"}}},
            {"peerDependencies",
             {{"three", tested_three}, {"postprocessing", "^6.39"}, {"react", "^19"}, {"@react-three/fiber", "^9"}}},
            {"peerDependenciesMeta",
             {{"postprocessing", optional}, {"react", optional}, {"@react-three/fiber", optional}}}};
}

}  // namespace

std::vector<std::string> three_files(const OutputFolder& folder, bool with_example) {
    std::vector<std::string> names{"DepthOfFieldPass.js", "DepthOfFieldPass.d.ts"};
    names.insert(names.end(), adapters.begin(), adapters.end());
    if (!has_others_package(folder)) names.emplace_back("package.json");
    if (with_example) {
        names.insert(names.end(), example_texts.begin(), example_texts.end());
        names.emplace_back("example/model.glb");
    }
    return names;
}

void write_three(const PortableStack& stack, bool with_example, OutputFolder& folder, std::vector<std::string>& notes) {
    const Described described = described_in_js(stack);
    // Minifiers keep a comment that starts with //!.
    std::string script;
    for (const Portable& one : stack) {
        for (const std::string& line : one.credits()) script += fmt::format("//! {}\n", line);
    }
    script += "import * as THREE from 'three';\n";
    script += "import { FullScreenQuad, Pass } from 'three/addons/postprocessing/Pass.js';\n\n" + described.script;
    for (const char* name : runtime) script += inlined(name);
    folder.write("DepthOfFieldPass.js", script);

    std::string types = read_text(asset("DepthOfFieldPass.d.ts"));
    constexpr std::string_view any_parameter = "    [name: string]: Setting | null;\n";
    types.replace(types.find(any_parameter), any_parameter.size(), described.parameter_types);
    folder.write("DepthOfFieldPass.d.ts", types);
    for (const char* name : adapters) folder.write(name, read_text(asset(name)));
    if (has_others_package(folder)) {
        notes.emplace_back("The folder has a package.json of its own, which stays. Import the pass by its path.");
    } else {
        folder.write("package.json", json_text(package_of(stack)));
    }
    if (!with_example) return;
    for (const char* name : example_texts) folder.write(name, read_text(asset(name)));
    folder.write("example/model.glb", read_file(data_folder() / "assets/scenes/chess/chess.glb"));
}

}  // namespace doflab
