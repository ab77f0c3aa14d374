#include "output/export/describe_js.hpp"

#include <algorithm>
#include <regex>
#include <set>

#include "base/base64.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/prune.hpp"
#include "glsl/tokens.hpp"
#include "optics/lens_draws.hpp"
#include "output/export/formula_js.hpp"
#include "output/json.hpp"
#include "techniques/parameter_files.hpp"

namespace doflab {
namespace {

constexpr int view_count = 15;  // with the plain frame before them, a picture settles in 16 frames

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

/// The shaders' paragraphs. Each is written once, as a constant that is named for its first function.
class Paragraphs {
public:
    const std::string& script() const { return script_; }

    /// Gives the shader as a list of those constants.
    std::string add(std::string_view shader) {
        std::vector<std::string> names;
        std::string paragraph;
        for (const std::string& line : split_lines(in_ascii(std::string(shader)) + "\n\n")) {
            if (!line.empty() || paragraph.ends_with("\\\n")) {
                paragraph += line + "\n";
            } else if (!paragraph.empty()) {
                names.push_back(name_of(std::exchange(paragraph, "")));
            }
        }
        return list(names);
    }

private:
    static std::vector<std::string> split_lines(const std::string& text) {
        std::vector<std::string> lines(1);
        for (const char letter : text) {
            if (letter == '\n') {
                lines.emplace_back();
            } else if (letter != '\r') {
                lines.back() += letter;
            }
        }
        return lines;
    }

    std::string name_of(const std::string& paragraph) {
        if (names_.contains(paragraph)) return names_.at(paragraph);
        static const std::regex function(R"((?:^|\n)\w+ (\w+)\()");
        std::smatch found;
        const std::string stem = "glsl_" + (std::regex_search(paragraph, found, function) ? found.str(1) : "part");
        std::string name = stem;
        for (int number = 2; !taken_.insert(name).second; ++number) name = fmt::format("{}_{}", stem, number);
        script_ += "const " + name + " = `";
        for (const char letter : paragraph) {
            if (letter == '\\' || letter == '`' || letter == '$') script_ += '\\';
            script_ += letter;
        }
        script_ += "`;\n";
        return names_[paragraph] = name;
    }

    std::string script_;
    std::map<std::string, std::string> names_;  // by paragraph
    std::set<std::string> taken_;
};

/// What all stages add to.
struct Shared {
    Paragraphs paragraphs;
    Json numbers = Json::object();
    bool reads_depths = false;
    std::string parameter_types;
};

/// One technique as a Stage.
class StageDescriber {
public:
    StageDescriber(const PortableStack& stack, std::size_t index, Shared& shared)
        : stack_(stack), index_(index), portable_(stack[index]), manifest_(portable_.manifest), shared_(shared) {}

    std::string stage() {
        std::vector<std::string> passes;
        for (const Pass* each : portable_.passes()) passes.push_back(pass(*each));
        // A parameter that no formula and no shader uses would do nothing, so it is left out.
        for (const Parameter& parameter : manifest_.parameters) {
            if (words_.contains("u_" + parameter.name)) add_named(parameter.name);
        }
        for (const Constant& constant : manifest_.constants) {
            if (words_.contains("u_" + constant.name)) add_named(constant.name);
        }
        constexpr const char* next = ",\n            ";
        return fmt::format(
            "{{\n        imitatesLens: {},\n        parameters: {{{}}},\n        formulas: {},\n        passes: {},\n"
            "        files: {},\n        shared: {},\n    }}",
            manifest_.imitates_lens, join(parameters(), next), list(formulas_, next), list(passes, next), js(files()),
            js(read_later()));
    }

private:
    std::string key_of(const Parameter& parameter) const {
        return stack_.size() > 1 ? parameter.declaration.key : parameter.name;
    }

    std::vector<std::string> parameters() {
        std::vector<std::string> all;
        for (const Parameter& parameter : manifest_.parameters) {
            if (!named_.contains(parameter.name)) continue;
            const Declaration& declared = parameter.declaration;
            const bool follows = parameter.follows && !portable_.settings.contains(declared.key);
            all.push_back(js(key_of(parameter)) + ": " +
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
                              {"log", declared.logarithmic},
                              {"needsLayer", parameter.name == "transparent" && manifest_.reads("transparent")}}));
            add_type(parameter);
        }
        return all;
    }

    void add_type(const Parameter& parameter) {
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
        const std::string member =
            fmt::format("    /** {} */\n    {}: {} | null;\n", help,
                        stack_.size() > 1 ? js(declared.key) : parameter.name, join(types, " | "));
        // A technique may be in a stack twice.
        if (shared_.parameter_types.find(member) == std::string::npos) shared_.parameter_types += member;
    }

    Json files() const {
        Json all = Json::array();
        for (const Parameter& parameter : manifest_.parameters) {
            if (parameter.file == Parameter::File::none) continue;
            ParameterFiles loader;
            const std::string file = portable_.scope.parameters().text(parameter.declaration.key);
            const Image texels = loader.buffer(parameter, file).texture->read(4);
            const std::string_view bytes(reinterpret_cast<const char*>(texels.values.data()),
                                         texels.values.size() * sizeof(float));
            all.push_back({{"name", parameter.name},
                           {"width", texels.width},
                           {"height", texels.height},
                           {"isTable", parameter.file == Parameter::File::table},
                           {"floats", encode_base64(bytes)}});
        }
        return all;
    }

    Json read_later() const {
        Json names = Json::object();
        for (const Pass* pass : portable_.passes()) {
            for (const BufferDeclaration& write : real_writes(*pass)) {
                for (const std::string& key : {manifest_.id + "/" + write.name, manifest_.effect + "/" + write.name}) {
                    for (std::size_t later = index_ + 1; later < stack_.size(); ++later) {
                        if (stack_[later].manifest.reads(key)) names[key] = write.name;
                    }
                }
            }
        }
        return names;
    }

    /// After all that its own formula uses.
    void add_named(const std::string& name) {
        if (!named_.insert(name).second) return;
        const auto constant = std::ranges::find(manifest_.constants, name, &Constant::name);
        std::string rest;
        if (const Parameter* parameter = manifest_.find_parameter(name); parameter != nullptr) {
            rest = ", key: " + js(key_of(*parameter)) + optional("formula", parameter->follows);
        } else if (constant != manifest_.constants.end()) {
            rest = optional("formula", constant->value);
        } else if (manifest_.find_parameter(group_of(name)) != nullptr) {  // one of its choices
            rest = fmt::format(", formula: () => {}", portable_.scope.number(name));
        } else {
            shared_.numbers[name] = portable_.scope.number(name);
            shared_.reads_depths = shared_.reads_depths || name.starts_with("depths.");
            return;
        }
        formulas_.push_back(fmt::format("{{name: '{}'{}}}", name, rest));
    }

    std::string formula(const Expression& expression, bool has_level = false) {
        for (const std::string& name : expression.names()) {
            if (name != "repeat_index" && (name != "level" || !has_level)) add_named(name);
        }
        return formula_js(expression, has_level);
    }

    std::string optional(const char* key, const std::optional<Expression>& expression, bool has_level = false) {
        return expression ? fmt::format(", {}: {}", key, formula(*expression, has_level)) : "";
    }

    std::string shader(const Pass& pass, gl::Stage stage, int which_case = 0, glsl::Targets targets = {}) {
        const std::string text = glsl::pruned(portable_.shader(pass, stage, which_case));
        static const std::regex setting(R"(\bu_\w+)");
        const std::string code = glsl::without_comments(text);
        words_.insert(std::sregex_token_iterator(code.begin(), code.end(), setting), {});
        return shared_.paragraphs.add(portable_.in_es(text, pass, stage, targets));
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

        std::string text = fmt::format("{}{{name: {}, cases: {}, keepsRepeats: {}",
                                       pass.explain.empty() ? "" : "// " + one_line(pass.explain) + "\n            ",
                                       js(pass.name), pass.cases, keeps_repeats(pass));
        text += optional("width", pass.width, has_level);
        text += optional("height", pass.height, has_level);
        text += optional("when", pass.when);
        text += optional("repeat", pass.repeat);
        text += optional("sprites", pass.sprites, has_level);
        if (has_level) text += ", levels: " + list({formula(pass.levels[0]), formula(pass.levels[1])});
        constexpr std::string_view next = ",\n                ";
        text += fmt::format("{0}reads: {1}{0}writes: {2}{0}groups: {3}", next, list(reads), js(writes), list(groups));
        text += fmt::format("{}vertex: {}", next, shader(pass, gl::Stage::vertex));
        text += fmt::format("{}fragment: {}", next, shader(pass, gl::Stage::fragment));
        if (pass.cases > 0) text += fmt::format("{}chooser: {}", next, shader(pass, gl::Stage::fragment, -1));
        return text + "}";
    }

    const PortableStack& stack_;
    std::size_t index_;
    const Portable& portable_;
    const Technique& manifest_;
    Shared& shared_;
    std::set<std::string> named_;
    std::set<std::string> words_;  // in its shaders, that begin with u_
    std::vector<std::string> formulas_;
};

bool needs_depth(const Portable& portable) {
    const Technique& manifest = portable.manifest;
    return manifest.reads("depth") || manifest.reads("transparent_depth") || manifest.reads("normal") ||
           manifest.uses_motion();
}

/// While a picture settles, only the first technique's colour is kept.
Json views_of(const PortableStack& stack, const Json& read_later) {
    Json views = Json::array();
    const std::optional<Draws>& draws = stack.front().manifest.draws;
    if (!draws || draws->from != DrawsFrom::parts || !read_later.empty()) return views;
    if (std::any_of(stack.begin() + 1, stack.end(), needs_depth)) return views;
    const auto rounded = [](float value) { return std::round(value * 1e5) / 1e5; };
    for (const LensDraw& draw : lens_draws(Lens(), DrawsFrom::parts, view_count)) {
        views.push_back({{"x", rounded(draw.aperture.x)},
                         {"y", rounded(draw.aperture.y)},
                         {"jitter", {rounded(draw.jitter_px.x), rounded(draw.jitter_px.y)}},
                         {"weight", rounded(draw.weight)},
                         {"radius", rounded(draw.radius)}});
    }
    return views;
}

}  // namespace

Described described_in_js(const PortableStack& stack) {
    Shared shared;
    std::vector<std::string> stages;
    std::vector<std::string> titles;
    Json reads_of_earlier = Json::array();
    bool has_history = false;
    for (std::size_t index = 0; index < stack.size(); ++index) {
        stages.push_back(StageDescriber(stack, index, shared).stage());
        titles.push_back(stack[index].manifest.title);
        for (const Pass* pass : stack[index].passes()) {
            has_history = has_history || pass->has_history();
            for (const Read& read : pass->reads) {
                if (read.buffers[0].find('/') != std::string::npos) reads_of_earlier.push_back(read.buffers[0]);
            }
        }
    }
    const auto any = [&](const auto& holds) {
        return std::ranges::any_of(stack, [&](const Portable& one) { return holds(one.manifest); });
    };
    const Portable& first = stack.front();
    const Lens& lens = first.setup.lens;
    const SceneExtent& scene = first.setup.scene;
    const bool takes_screen_color = first.manifest.works_on == WorksOn::screen;
    const bool has_depth = shared.reads_depths || std::ranges::any_of(stack, needs_depth);
    shared.numbers["lens.shutter"] = first.scope.number("lens.shutter");

    std::string text = "const EXPORTED = {\n";
    const auto field = [&](const char* name, const std::string& value) {
        text += fmt::format("    {}: {},\n", name, value);
    };
    field("title", js(join(titles, " + ")));
    field("takesScreenColor", js(takes_screen_color));
    field("givesScreenColor", js(any([](const Technique& one) { return one.works_on != WorksOn::light; })));
    field("needsDepth", js(has_depth));
    field("takesLayer", js(first.manifest.reads("transparent")));
    field("mayBorrow", js(!has_history && (has_depth || !takes_screen_color)));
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
    field("numbers", js(shared.numbers));
    field("stages", list(stages));
    field("views", js(views_of(stack, reads_of_earlier)));
    const auto engine_shader = [&](const char* name, const glsl::Source& source, glsl::Stage stage) {
        field(name, shared.paragraphs.add(glsl::to_es(as_written(source), stage)));
    };
    engine_shader("fullScreen", gl::fullscreen_vertex_source(), glsl::Stage::vertex);
    if (shared.reads_depths)
        engine_shader("sampleDepths", glsl::Source("scene/sample_depths.frag"), glsl::Stage::fragment);
    if (any([](const Technique& one) { return one.reads("normal"); }))
        engine_shader("rebuildNormals", glsl::Source("scene/depth_normals.frag"), glsl::Stage::fragment);
    if (any([](const Technique& one) { return one.uses_motion(); }))
        engine_shader("rebuildMotion", glsl::Source("scene/motion.frag"), glsl::Stage::fragment);
    return {shared.paragraphs.script() + "\n" + text + "};\n", shared.parameter_types};
}

}  // namespace doflab
