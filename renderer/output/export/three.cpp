// The technique as data, for the runtime in assets/export/. technique.d.ts there says what each field is.
#include <algorithm>
#include <set>

#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/prune.hpp"
#include "glsl/tokens.hpp"
#include "output/export/formula_js.hpp"
#include "output/export/portable.hpp"
#include "output/json.hpp"
#include "platform/data_folder.hpp"

namespace doflab {
namespace {

std::string js(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string list(const std::vector<std::string>& items, std::string_view separator = ", ") {
    return "[" + join(items, separator) + "]";
}

const char* type_name(ValueType type) {
    switch (type) {
        case ValueType::flag:
            return "flag";
        case ValueType::integer:
            return "integer";
        case ValueType::choice:
            return "choice";
        case ValueType::color:
            return "color";
        default:
            return "number";
    }
}

class Describer {
public:
    explicit Describer(const Portable& portable) : portable_(portable), manifest_(portable.manifest) {}

    std::string technique() {
        for (const Parameter& parameter : manifest_.parameters) add_named(parameter.name);
        for (const Constant& constant : manifest_.constants) add_named(constant.name);
        std::vector<std::string> passes;
        for (const Pass* each : portable_.passes()) passes.push_back(pass(*each));

        std::string text = "const TECHNIQUE = {\n";
        const auto field = [&](const char* name, const std::string& value) {
            text += fmt::format("    {}: {},\n", name, value);
        };
        const Lens& lens = portable_.setup.lens;
        const SceneExtent& scene = portable_.setup.scene;
        field("title", js(manifest_.title));
        field("imitatesLens", js(manifest_.imitates_lens));
        field("worksOn", js(manifest_.works_on == WorksOn::light    ? "light"
                            : manifest_.works_on == WorksOn::screen ? "screen"
                                                                    : "light_to_screen"));
        field("needsDepth", js(reads_depths_ || manifest_.reads("depth") || manifest_.reads("transparent_depth") ||
                               manifest_.reads("normal") || manifest_.uses_motion()));
        field("lens", js({{"focus", lens.focus_m},
                          {"fstop", lens.fstop},
                          {"sensorHeight", lens.sensor_height_m * 1000},
                          {"blades", lens.blades},
                          {"rotation", glm::degrees(lens.rotation_rad)},
                          {"squeeze", lens.squeeze}}));
        field("extent", js({{"bottom", scene.bottom_m},
                            {"top", scene.top_m},
                            {"nearest", scene.nearest_m},
                            {"farthest", scene.farthest_m}}));
        add_named("lens.shutter");
        field("numbers", js(numbers_));
        field("parameters", parameters());
        field("formulas", list(formulas_, ",\n        "));
        field("passes", list(passes, ",\n        "));
        field("fullScreen", shader(glsl::to_es(as_written(gl::fullscreen_vertex_source()), glsl::Stage::vertex)));
        const auto engine_shader = [&](const char* name, const char* file) {
            field(name, shader(glsl::to_es(as_written(glsl::Source(file)), glsl::Stage::fragment)));
        };
        if (reads_depths_) engine_shader("sampleDepths", "scene/sample_depths.frag");
        if (manifest_.reads("normal")) engine_shader("rebuildNormals", "scene/depth_normals.frag");
        if (manifest_.uses_motion()) engine_shader("rebuildMotion", "scene/motion.frag");
        field("lines", list(lines_, ",\n"));
        return text + "};\n";
    }

private:
    std::string parameters() const {
        std::vector<std::string> all;
        for (const Parameter& parameter : manifest_.parameters) {
            const Declaration& declared = parameter.declaration;
            const bool follows = parameter.follows && !portable_.settings.contains(declared.key);
            all.push_back(parameter.name + ": " +
                          js({{"type", type_name(declared.type)},
                              {"label", declared.label},
                              {"help", declared.help},
                              {"unit", declared.unit},
                              {"default", json_of(declared.fallback.value())},
                              {"value", follows ? Json() : json_of(portable_.scope.parameters().at(declared.key))},
                              {"follows", parameter.follows.has_value()},
                              {"choices", declared.choices},
                              {"range", {declared.range.low, declared.range.high}},
                              {"limits", {declared.limits.low, declared.limits.high}},
                              {"log", declared.logarithmic}}));
        }
        return "{" + join(all, ",\n        ") + "}";
    }

    /// After all that its own formula uses.
    void add_named(const std::string& name) {
        if (!named_.insert(name).second) return;
        const auto constant = std::ranges::find(manifest_.constants, name, &Constant::name);
        const Parameter* parameter = manifest_.find_parameter(name);
        if (parameter == nullptr && constant == manifest_.constants.end()) {
            numbers_[name] = portable_.scope.number(name);
            reads_depths_ = reads_depths_ || name.starts_with("depths.");
            return;
        }
        const std::optional<Expression> own = parameter != nullptr ? parameter->follows : constant->value;
        const std::string text = fmt::format("{{name: '{}'{}}}", name, optional("formula", own));
        formulas_.push_back(text);
    }

    std::string formula(const Expression& expression, bool has_level = false) {
        for (const std::string& name : expression.names()) {
            if (name != "level" || !has_level) add_named(name);
        }
        return formula_js(expression, has_level);
    }

    std::string optional(const char* key, const std::optional<Expression>& expression, bool has_level = false) {
        return expression ? fmt::format(", {}: {}", key, formula(*expression, has_level)) : "";
    }

    std::string shader(const std::string& text) {
        std::vector<std::size_t> indices;
        bool continued = false;
        for (const std::string& line : split(glsl::without_comments(text), '\n')) {
            if (!std::exchange(continued, line.ends_with('\\')) && line.empty()) continue;
            const auto [known, is_new] = line_numbers_.try_emplace(line, lines_.size());
            if (is_new) lines_.push_back(js(line));
            indices.push_back(known->second);
        }
        return js(indices);
    }

    std::string shader(const Pass& pass, gl::Stage stage, int which_case = 0, glsl::Targets targets = {}) {
        return shader(portable_.in_es(glsl::pruned(portable_.shader(pass, stage, which_case)), pass, stage, targets));
    }

    bool keeps_repeats(const Pass& pass) const {
        for (const Expression* side : {&pass.width, &pass.height}) {
            if (std::ranges::count(side->names(), "level") + std::ranges::count(side->names(), "repeat_index") > 0)
                return true;
        }
        const auto picks = [&](const Read& read) {
            return read.repeat && std::ranges::count(pass.writes, read.buffers[0], &BufferDeclaration::name) > 0;
        };
        return std::ranges::any_of(manifest_.passes,
                                   [&](const Pass& reader) { return std::ranges::any_of(reader.reads, picks); });
    }

    std::string pass(const Pass& pass) {
        const bool has_level = !pass.levels.empty();
        std::vector<std::string> reads;
        reads.reserve(pass.reads.size());
        for (const Read& read : pass.reads) {
            reads.push_back(fmt::format("{{name: '{}', buffers: {}{}{}}}", read.name, js(read.buffers),
                                        read.last_frame ? ", lastFrame: true" : "",
                                        optional("repeat", read.repeat, has_level)));
        }
        Json writes = Json::array();
        for (const BufferDeclaration& write : real_writes(pass))
            writes.push_back({{"name", write.name}, {"format", write.format}, {"mips", write.mips}});
        std::vector<std::string> groups;
        for (int first = 0; std::ssize(writes) > glsl::es_targets && first < std::ssize(writes);
             first += glsl::es_targets)
            groups.push_back(shader(pass, gl::Stage::fragment, 0, {first, glsl::es_targets}));

        std::string text =
            fmt::format("{{name: {}, cases: {}, keepsRepeats: {}", js(pass.name), pass.cases, keeps_repeats(pass));
        text += optional("width", pass.width, has_level);
        text += optional("height", pass.height, has_level);
        text += optional("when", pass.when);
        text += optional("repeat", pass.repeat);
        text += optional("sprites", pass.sprites, has_level);
        if (has_level) text += ", levels: " + list({formula(pass.levels[0]), formula(pass.levels[1])});
        text += fmt::format(", reads: {}, writes: {}, groups: {}", list(reads), js(writes), list(groups));
        text += ", vertex: " + shader(pass, gl::Stage::vertex);
        text += ", fragment: " + shader(pass, gl::Stage::fragment);
        if (pass.cases > 0) text += ", chooser: " + shader(pass, gl::Stage::fragment, -1);
        return text + "}";
    }

    const Portable& portable_;
    const Technique& manifest_;
    std::set<std::string> named_;
    Json numbers_ = Json::object();
    bool reads_depths_ = false;
    std::vector<std::string> formulas_;
    std::vector<std::string> lines_;
    std::map<std::string, std::size_t> line_numbers_;
};

constexpr std::string_view import_of_three = "import * as THREE from 'three';\n";

Path asset(const char* name) {
    return data_folder() / "assets/export" / name;
}

/// One of the runtime's files as a part of the module, which imports none of its own and exports only the pass.
/// The types that JSDoc gives are for our own checks.
std::string inlined(const char* name) {
    const std::string whole = read_text(asset(name));
    std::string text;
    for (std::string_view rest = whole; !rest.empty();) {
        std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
        rest.remove_prefix(line.size());
        const std::string_view words = trimmed(line);
        const bool is_jsdoc = words.starts_with("/**") || words.starts_with('*');
        if (is_jsdoc || line.find(" from './") != std::string_view::npos || line == import_of_three) continue;
        if (line.starts_with("export ") && !line.starts_with("export class DepthOfFieldPass")) line.remove_prefix(7);
        text += line;
    }
    return text + "\n";
}

/// The members of the interface Parameters.
std::string parameter_types(const Technique& technique) {
    std::string text;
    for (const Parameter& parameter : technique.parameters) {
        const Declaration& declared = parameter.declaration;
        std::vector<std::string> types;
        std::ranges::transform(declared.choices, std::back_inserter(types), js);
        if (types.empty()) {
            types.emplace_back(declared.type == ValueType::flag    ? "boolean"
                               : declared.type == ValueType::color ? "[number, number, number]"
                                                                   : "number");
        }
        std::string help = one_line(declared.help + (declared.unit.empty() ? "" : " In " + declared.unit + "."));
        for (std::size_t at = help.find("*/"); at != std::string::npos; at = help.find("*/")) help.insert(at + 1, " ");
        text += fmt::format("    /** {} */\n    {}: {} | null;\n", help, parameter.name, join(types, " | "));
    }
    return text;
}

}  // namespace

std::vector<std::string> three_files() {
    return {"DepthOfFieldPass.js", "DepthOfFieldPass.d.ts", "example/index.html",
            "example/main.js",     "example/package.json",  "example/model.glb"};
}

void write_three(const Portable& portable, OutputFolder& folder) {
    // Minifiers keep a comment that starts with //!.
    std::string script;
    for (const std::string& line : portable.credits()) script += fmt::format("//! {}\n", line);
    script += std::string(import_of_three) + inlined("values.js") + Describer(portable).technique() + "\n";
    for (const char* name : {"device.js", "depths.js", "passes.js", "frame.js", "pass.js"}) script += inlined(name);
    folder.write("DepthOfFieldPass.js", script);

    std::string types = read_text(asset("DepthOfFieldPass.d.ts"));
    constexpr std::string_view any_parameter = "    [name: string]: Setting | null;\n";
    types.replace(types.find(any_parameter), any_parameter.size(), parameter_types(portable.manifest));
    folder.write("DepthOfFieldPass.d.ts", types);

    // In a folder of its own, since the pass may well be written into a project that has such files.
    for (const char* name : {"example/index.html", "example/main.js", "example/package.json"})
        folder.write(name, read_text(asset(name)));
    folder.write("example/model.glb", read_file(data_folder() / "assets/scenes/chess/chess.glb"));
}

}  // namespace doflab
