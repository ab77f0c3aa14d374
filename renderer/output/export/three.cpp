// A package for npm: the runtime in assets/export/ as one module, with the stack's description in it.
#include <algorithm>
#include <array>
#include <regex>
#include <set>
#include <sstream>

#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/prune.hpp"
#include "glsl/tokens.hpp"
#include "output/export/describe.hpp"
#include "output/export/formula_code.hpp"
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

/// The shaders' paragraphs. Each is written once, as a constant that is named for its first function.
class Paragraphs {
public:
    const std::string& script() const { return script_; }

    /// Gives the shader as a list of those constants.
    std::string add(std::string_view shader) {
        std::vector<std::string> names;
        std::string paragraph;
        std::map<std::string, int> uses;  // a macro that is named only once does nothing
        for (const glsl::Token& token : glsl::scan(shader)) ++uses[token.text];
        std::istringstream lines(in_ascii(std::string(shader)) + "\n\n");
        for (std::string line; std::getline(lines, line);) {
            if (line.starts_with("#define ") && !line.ends_with('\\') && uses[glsl::scan(line).at(2).text] == 1)
                continue;
            if (!line.empty() || paragraph.ends_with("\\\n")) {
                paragraph += line + "\n";
            } else if (!paragraph.empty()) {
                if (std::string name = name_of(std::exchange(paragraph, "")); !name.empty()) names.push_back(name);
            }
        }
        return literal_list(names);
    }

private:
    std::string name_of(const std::string& paragraph) {
        if (names_.contains(paragraph)) return names_.at(paragraph);
        if (glsl::scan(paragraph).size() == 1) {  // it is all comment
            script_ += "\n" + paragraph;
            return names_[paragraph] = "";
        }
        static const std::regex function(R"((?:^|\n)\w+ (\w+)\()");
        std::smatch found;
        const std::string stem = "glsl_" + (std::regex_search(paragraph, found, function) ? found.str(1) : "part");
        std::string name = stem;
        for (int number = 2; !taken_.insert(name).second; ++number) name = fmt::format("{}_{}", stem, number);
        // Comments become JavaScript's, and indents stand outside the quotes, so that a minifier drops both.
        const bool has_block_comment = paragraph.find("/*") != std::string::npos;
        script_ += "const " + name + " = [\n";
        std::istringstream lines(paragraph);
        for (std::string line; std::getline(lines, line);) {
            const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
            const std::size_t comment = has_block_comment ? line.size() : std::min(line.find("//"), line.size());
            const std::string code(trimmed(std::string_view(line).substr(0, comment)));
            script_ +=
                std::string(4 + indent, ' ') + (code.empty() && comment < line.size() ? "" : literal_of(code) + ",");
            script_ += (code.empty() || comment == line.size() ? "" : "  ") + line.substr(comment) + "\n";
        }
        script_ += "];\n";
        return names_[paragraph] = name;
    }

    std::string script_;
    std::map<std::string, std::string> names_;  // by paragraph
    std::set<std::string> taken_;
};

class JavaScript : public Language {
public:
    const std::string& shader_script() const { return paragraphs_.script(); }

    std::string comment(const std::string& line) override { return "// " + line; }

    std::string formula(const Expression& expression, bool has_level) override {
        return "(v, repeat, level) => " + formula_js(expression, has_level);
    }

    std::vector<std::string> shaders(const Portable& portable, const Pass& pass) override {
        const auto in_es = [&](gl::Stage stage, int which_case = 0, glsl::Targets targets = {}) {
            return paragraphs_.add(
                portable.in_es(glsl::pruned(portable.shader(pass, stage, which_case)), pass, stage, targets));
        };
        std::vector<std::string> fields{literal_field("vertex", in_es(gl::Stage::vertex)),
                                        literal_field("fragment", in_es(gl::Stage::fragment))};
        std::vector<std::string> groups;
        const auto writes = std::ssize(real_writes(pass));
        for (int first = 0; writes > glsl::es_targets && first < writes; first += glsl::es_targets)
            groups.push_back(in_es(gl::Stage::fragment, 0, {first, glsl::es_targets}));
        fields.push_back(literal_field("groups", literal_list(groups)));
        if (pass.cases > 0) fields.push_back(literal_field("chooser", in_es(gl::Stage::fragment, -1)));
        return fields;
    }

    std::string shader(const std::string& text, glsl::Stage stage) override {
        return paragraphs_.add(glsl::to_es(text, stage));
    }

private:
    Paragraphs paragraphs_;
};

/// A member of the interface Parameters.
std::string member_type(const Description::Control& control) {
    const Declaration& declared = control.parameter->declaration;
    std::vector<std::string> types;
    std::ranges::transform(declared.choices, std::back_inserter(types), literal_of);
    if (types.empty()) {
        types.emplace_back(declared.type == ValueType::flag    ? "boolean"
                           : declared.type == ValueType::color ? "[number, number, number]"
                                                               : "number");
    }
    std::string help = one_line(declared.help + (declared.unit.empty() ? "" : " In " + declared.unit + "."));
    for (std::size_t at = help.find("*/"); at != std::string::npos; at = help.find("*/")) help.insert(at + 1, " ");
    const std::string key = control.key == control.parameter->name ? control.key : literal_of(control.key);
    return fmt::format("    /** {} */\n    {}: {} | null;\n", help, key, join(types, " | "));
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
    JavaScript language;
    const Description description = described(stack, language);
    // Minifiers keep a comment that starts with //!.
    std::string script;
    for (const Portable& one : stack) {
        for (const std::string& line : one.credits()) script += fmt::format("//! {}\n", line);
    }
    script += "import * as THREE from 'three';\n";
    script += "import { FullScreenQuad, Pass } from 'three/addons/postprocessing/Pass.js';\n\n";
    script += language.shader_script() + "\nconst EXPORTED = " + description.literal() + ";\n\n";
    for (const char* name : runtime) script += inlined(name);
    folder.write("DepthOfFieldPass.js", script);

    std::string types = read_text(asset("DepthOfFieldPass.d.ts"));
    constexpr std::string_view any_parameter = "    [name: string]: Setting | null;\n";
    std::string members;
    for (const Description::Control& control : description.controls) members += member_type(control);
    types.replace(types.find(any_parameter), any_parameter.size(), members);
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
