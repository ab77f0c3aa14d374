#include "output/export/describe.hpp"

#include <algorithm>
#include <set>

#include "base/base64.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/prune.hpp"
#include "glsl/tokens.hpp"
#include "optics/lens_draws.hpp"
#include "techniques/parameter_files.hpp"

namespace doflab {
namespace {

constexpr int view_count = 15;  // with the plain frame before them, a picture settles in 16 frames

std::string dictionary(const std::vector<std::string>& fields, std::string_view separator = ", ") {
    return "{" + join(fields, separator) + "}";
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

/// What all stages add to.
struct Shared {
    Language& language;
    Json numbers = Json::object();
    bool reads_depths = false;
    std::vector<Description::Control> controls;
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
        return dictionary(
            {literal_field("imitatesLens", literal_of(manifest_.imitates_lens)),
             literal_field("parameters", dictionary(parameters(), next)),
             literal_field("formulas", literal_list(formulas_, next)),
             literal_field("passes", literal_list(passes, next)), literal_field("files", literal_of(files())),
             literal_field("shared", literal_of(read_later()))},
            ",\n        ");
    }

private:
    std::string key_of(const Parameter& parameter) const {
        return stack_.size() > 1 ? parameter.declaration.key : parameter.name;
    }

    std::vector<std::string> parameters() {
        std::vector<std::string> all;
        for (const Parameter& parameter : manifest_.parameters) {
            if (!named_.contains(parameter.name) || parameter.file != Parameter::File::none) continue;
            const Declaration& declared = parameter.declaration;
            const bool follows = parameter.follows && !portable_.settings.contains(declared.key);
            const Json value = follows ? Json() : json_of(portable_.scope.parameters().at(declared.key));
            all.push_back(literal_of(key_of(parameter)) + ": " +
                          literal_of({{"type", type_name(declared.type)},
                                      {"label", declared.label},
                                      {"help", declared.help},
                                      {"unit", declared.unit},
                                      {"default", json_of(declared.fallback.value())},
                                      {"value", value},
                                      {"follows", parameter.follows.has_value()},
                                      {"choices", declared.choices},
                                      {"range", {declared.range.low, declared.range.high}},
                                      {"limits", {declared.limits.low, declared.limits.high}},
                                      {"log", declared.logarithmic},
                                      {"needsLayer", is_of_layer(manifest_, parameter)}}));
            // A technique may be in a stack twice.
            if (std::ranges::count(shared_.controls, key_of(parameter), &Description::Control::key) == 0)
                shared_.controls.push_back({key_of(parameter), &manifest_, &parameter, value});
        }
        return all;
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
        const Parameter* parameter = manifest_.find_parameter(name);
        if (parameter != nullptr && parameter->file == Parameter::File::none) {
            rest = R"(, "key": )" + literal_of(key_of(*parameter)) + optional("formula", parameter->follows);
        } else if (constant != manifest_.constants.end()) {
            rest = optional("formula", constant->value);
        } else if (parameter != nullptr ||
                   manifest_.find_parameter(group_of(name)) != nullptr) {  // a file, or a choice
            rest = R"(, "value": )" + literal_of(portable_.scope.number(name));
        } else {
            shared_.numbers[name] = portable_.scope.number(name);
            shared_.reads_depths = shared_.reads_depths || name.starts_with("depths.");
            return;
        }
        formulas_.push_back(dictionary({literal_field("name", literal_of(name)) + rest}));
    }

    std::string formula(const Expression& expression, bool has_level = false) {
        for (const std::string& name : expression.names()) {
            if (name != "repeat_index" && (name != "level" || !has_level)) add_named(name);
        }
        return shared_.language.formula(expression, has_level);
    }

    std::string optional(const char* key, const std::optional<Expression>& expression, bool has_level = false) {
        return expression ? ", " + literal_field(key, formula(*expression, has_level)) : "";
    }

    void note_words(const Pass& pass) {
        for (const gl::Stage stage : {gl::Stage::vertex, gl::Stage::fragment}) {
            std::string text = portable_.shader(pass, stage);
            if (stage == gl::Stage::fragment && pass.cases > 0) text = with_cases_discarded(text, pass);
            for (const glsl::Token& token : glsl::scan(glsl::pruned(text))) words_.insert(token.text);
        }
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
            reads.push_back(fmt::format(R"({{"name": "{}", "buffers": {}{}{}}})", read.name, literal_of(read.buffers),
                                        read.last_frame ? R"(, "lastFrame": true)" : "",
                                        optional("repeat", read.repeat, has_level)));
        }
        Json writes = Json::array();
        for (const BufferDeclaration& write : real_writes(pass))
            writes.push_back({{"name", write.name}, {"format", write.format}, {"mips", write.mips}});

        std::string text = fmt::format(R"("name": {}, "cases": {}, "keepsRepeats": {})", literal_of(pass.name),
                                       pass.cases, keeps_repeats(pass));
        text += optional("width", pass.width, has_level);
        text += optional("height", pass.height, has_level);
        text += optional("when", pass.when);
        text += optional("repeat", pass.repeat);
        text += optional("sprites", pass.sprites, has_level);
        if (has_level)
            text += ", " + literal_field("levels", literal_list({formula(pass.levels[0]), formula(pass.levels[1])}));
        std::vector<std::string> fields{text, literal_field("reads", literal_list(reads)),
                                        literal_field("writes", literal_of(writes))};
        std::ranges::move(shared_.language.shaders(portable_, pass), std::back_inserter(fields));
        note_words(pass);
        const std::string remark =
            pass.explain.empty() ? "" : shared_.language.comment(one_line(pass.explain)) + "\n            ";
        return remark + dictionary(fields, ",\n                ");
    }

    const PortableStack& stack_;
    std::size_t index_;
    const Portable& portable_;
    const Technique& manifest_;
    Shared& shared_;
    std::set<std::string> named_;
    std::set<std::string> words_;  // in its shaders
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
    if (!stack.front().may_draw_scene || !draws || draws->from != DrawsFrom::parts || !read_later.empty()) return views;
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

std::string literal_of(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string literal_field(std::string_view name, std::string_view value) {
    return fmt::format("\"{}\": {}", name, value);
}

std::string literal_list(const std::vector<std::string>& items, std::string_view separator) {
    return "[" + join(items, separator) + "]";
}

std::string Description::literal() const {
    return "{\n    " + join(fields, ",\n    ") + ",\n}";
}

Description described(const PortableStack& stack, Language& language) {
    Shared shared{language};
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

    Description description{.controls = shared.controls};
    const auto field = [&](const char* name, const std::string& value) {
        description.fields.push_back(literal_field(name, value));
    };
    field("title", literal_of(join(titles, " + ")));
    field("takesScreenColor", literal_of(takes_screen_color));
    field("givesScreenColor", literal_of(any([](const Technique& one) { return one.works_on != WorksOn::light; })));
    field("needsDepth", literal_of(has_depth));
    field("takesLayer", literal_of(first.manifest.reads("transparent")));
    field("mayBorrow", literal_of(!has_history && (has_depth || !takes_screen_color)));
    field("lens", literal_of({{"focus", lens.focus_m},
                              {"fstop", lens.fstop},
                              {"sensorHeight", lens.sensor_height_m * 1000},
                              {"blades", lens.blades},
                              {"rotation", glm::degrees(lens.rotation_rad)},
                              {"squeeze", lens.squeeze}}));
    field("extent", literal_of({{"bottom", scene.bottom_m},
                                {"top", scene.top_m},
                                {"nearest", scene.nearest_m},
                                {"farthest", scene.farthest_m}}));
    field("numbers", literal_of(shared.numbers));
    field("stages", literal_list(stages));
    field("views", literal_of(views_of(stack, reads_of_earlier)));
    const auto engine_shader = [&](const char* name, const glsl::Source& source, glsl::Stage stage) {
        field(name, language.shader(as_written(source), stage));
    };
    engine_shader("fullScreen", gl::fullscreen_vertex_source(), glsl::Stage::vertex);
    if (shared.reads_depths)
        engine_shader("sampleDepths", glsl::Source("scene/sample_depths.frag"), glsl::Stage::fragment);
    if (any([](const Technique& one) { return one.reads("normal"); }))
        engine_shader("rebuildNormals", glsl::Source("scene/depth_normals.frag"), glsl::Stage::fragment);
    if (any([](const Technique& one) { return one.uses_motion(); }))
        engine_shader("rebuildMotion", glsl::Source("scene/motion.frag"), glsl::Stage::fragment);
    return description;
}

}  // namespace doflab
