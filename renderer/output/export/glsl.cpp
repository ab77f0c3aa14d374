// Whole shaders, a description of the passes, and one frame with all its buffers.
#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <regex>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/prune.hpp"
#include "image/write.hpp"
#include "output/export/portable.hpp"
#include "output/web_page.hpp"
#include "platform/data_folder.hpp"
#include "settings/toml_table.hpp"
#include "techniques/chain.hpp"
#include "techniques/formats.hpp"
#include "techniques/runner.hpp"

namespace doflab {
namespace {

constexpr std::array sample_port{"port/port.js", "port/pictures.js"};

/// Where one technique's files go: in a stack, each has a folder of its own.
struct Place {
    OutputFolder& whole;
    std::string prefix;

    void write(const std::string& name, std::string_view bytes) const { whole.write(prefix + name, bytes); }
};

std::string prefix_of(const PortableStack& stack, std::size_t index) {
    return stack.size() > 1 ? fmt::format("{}_{}/", index + 1, stack[index].manifest.id) : "";
}

/// "" for a name that assets/export/meanings.toml lacks.
std::string meaning_of(const std::string& name) {
    static const TomlNode meanings = read_toml(data_folder() / "assets/export/meanings.toml");
    return meanings.at("meanings").text(name);
}

/// "03_gather_far". A pass's name is any text, so only its letters and digits go into a file's.
std::string stem_of(const Pass& pass, std::size_t index) {
    static const std::regex others("[^a-z0-9]+");
    return fmt::format("{:02}_{:.40}", index + 1, std::regex_replace(lower_case(pass.name), others, "_"));
}

std::string vertex_name(const Pass& pass, const std::string& stem) {
    return pass.sprites ? stem + ".vert" : "full_screen.vert";
}

std::string commented(std::string_view text) {
    std::string lines;
    std::string line = "//";
    for (const std::string& word : split(one_line(text), ' ')) {
        if (line.size() + word.size() >= 120) lines += std::exchange(line, "//") + "\n";
        line += " " + word;
    }
    return text.empty() ? "" : lines + line + "\n";
}

/// Writes one stage in both languages. Returns why it has no ES, if it has none.
std::string write_stage(const Portable& portable, const Pass& pass, gl::Stage stage, const std::string& name,
                        const Place& folder) {
    std::string head;
    if (stage == gl::Stage::fragment) head = commented(pass.name + ". " + pass.explain) + "//\n";
    for (const std::string& line : portable.credits()) head += commented(line);
    std::string text = portable.shader(pass, stage);
    if (stage == gl::Stage::fragment && pass.cases > 0) text = with_cases_discarded(text, pass);
    text = glsl::pruned(text);
    const auto write = [&](const char* language, const std::string& shader) {
        const std::size_t after_version = shader.find('\n') + 1;
        folder.write(language + name,
                     in_ascii(shader.substr(0, after_version) + head + "\n" + shader.substr(after_version)));
    };
    write("glsl450/", "#version 450 core\n" + text);
    try {
        write("es300/", portable.in_es(text, pass, stage));
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

Json text_of(const std::optional<Expression>& formula) {
    return formula ? Json(formula->text()) : Json();
}

Json described(const Pass& pass) {
    Json json{{"name", pass.name},
              {"explain", pass.explain},
              {"formula", pass.formula},
              {"size", {pass.width.text(), pass.height.text()}},
              {"when", text_of(pass.when)},
              {"repeat", text_of(pass.repeat)},
              {"levels", pass.levels.empty() ? Json() : Json{pass.levels[0].text(), pass.levels[1].text()}},
              {"sprites", text_of(pass.sprites)},
              {"cases", pass.cases},
              {"reads", Json::array()},
              {"writes", Json::array()}};
    for (const Read& read : pass.reads) {
        json["reads"].push_back({{"sampler", "in_" + read.name},
                                 {"buffers", read.buffers},
                                 {"repeat", text_of(read.repeat)},
                                 {"last_frame", read.last_frame}});
    }
    for (const BufferDeclaration& write : real_writes(pass))
        json["writes"].push_back({{"buffer", write.name}, {"format", write.format}, {"mips", write.mips}});
    return json;
}

Json described(const gl::Uniform& uniform) {
    constexpr std::array types{"int", "float", "vec2", "vec3", "vec4", "mat3", "mat4"};
    const auto numbers = []<typename Held>(const Held& held) -> Json {
        if constexpr (std::is_arithmetic_v<Held>) {
            return Json::array({held});
        } else {
            return std::vector(glm::value_ptr(held), glm::value_ptr(held) + sizeof(Held) / sizeof(float));
        }
    };
    return {{"type", types.at(uniform.index())}, {"value", std::visit(numbers, uniform)}};
}

std::string meaning_of_given(const Portable& portable, const std::string& name) {
    const bool is_choice = portable.manifest.find_parameter(group_of(name)) != nullptr;
    return is_choice ? fmt::format("The index of that choice of {}.", group_of(name)) : meaning_of(name);
}

/// The parameters and constants, and every other name that any formula uses.
Json described_names(const Portable& portable) {
    Json names = Json::object();
    const auto add_used = [&](const std::optional<Expression>& formula) {
        for (const std::string& name : formula ? formula->names() : std::vector<std::string>()) {
            if (!names.contains(name) && name != "level" && name != "repeat_index")
                names[name] = {{"kind", "given"},
                               {"value", portable.scope.number(name)},
                               {"help", meaning_of_given(portable, name)}};
        }
    };
    for (const Parameter& parameter : portable.manifest.parameters) {
        const Declaration& declared = parameter.declaration;
        names[parameter.name] = {{"kind", "parameter"},
                                 {"value", json_of(portable.scope.parameters().at(declared.key))},
                                 {"formula", text_of(parameter.follows)},
                                 {"limits", {declared.limits.low, declared.limits.high}},
                                 {"choices", declared.choices},
                                 {"help", declared.help}};
    }
    for (const Constant& constant : portable.manifest.constants) {
        names[constant.name] = {
            {"kind", "constant"}, {"value", portable.scope.number(constant.name)}, {"formula", constant.value.text()}};
    }
    for (const Parameter& parameter : portable.manifest.parameters) add_used(parameter.follows);
    for (const Constant& constant : portable.manifest.constants) add_used(constant.value);
    for (const Pass* pass : portable.passes()) {
        for (const auto& formula : {pass->when, pass->repeat, pass->sprites}) add_used(formula);
        add_used(pass->width);
        add_used(pass->height);
        std::ranges::for_each(pass->levels, add_used);
        for (const Read& read : pass->reads) add_used(read.repeat);
    }
    return names;
}

/// Writes each buffer of the frame once, and gives it a name.
class Buffers {
public:
    explicit Buffers(const Place& folder) : folder_(&folder) {}

    const Json& described() const { return described_; }

    std::string name_of(const Buffer& buffer, std::string wanted) {
        if (names_.contains(buffer.version)) return names_.at(buffer.version);
        while (described_.contains(wanted)) wanted += "_";
        const gl::TextureDescription& texture = buffer.texture->description();
        BufferDeclaration declared;
        for (const std::string& format : format_names()) {
            if (gl_format({.format = format}) == texture.format) declared.format = format;
        }
        const std::string file = fmt::format("frame/{}.exr", wanted);
        folder_->write(file, encode_exr(buffer.texture->read(declared.channels() == 2 ? 3 : declared.channels())));
        described_[wanted] = {{"file", file},
                              {"width", texture.size.x},
                              {"height", texture.size.y},
                              {"format", declared.format},
                              {"mips", texture.mips}};
        return names_[buffer.version] = wanted;
    }

private:
    const Place* folder_;
    Json described_ = Json::object();
    std::map<std::uint64_t, std::string> names_;  // by version
};

/// Runs the technique, and notes each draw with its formulas worked out.
Json described_frame(const Portable& portable, const Frame& frame, const Place& folder) {
    Runner runner(portable.technique);
    const RunResult run = runner.run(frame, portable.setup, portable.settings, {.keep_steps = true});
    const std::vector<const Pass*> passes = portable.passes();
    Buffers buffers(folder);
    buffers.name_of(frame.color, "color");
    buffers.name_of(frame.depth, "depth");
    Json steps = Json::array();
    for (const RunStep& step : run.steps) {
        const Pass& pass = *step.pass;
        const auto listed = std::ranges::find(passes, &pass);
        if (listed == passes.end()) continue;
        const int level = portable.scope.level_of(pass, step.repeat);
        Json reads = Json::array();
        Json writes = Json::array();
        for (std::size_t i = 0; i < pass.reads.size(); ++i)
            reads.push_back(buffers.name_of(step.inputs[i], pass.reads[i].buffers.back()));
        for (std::size_t i = 0; i < pass.writes.size(); ++i) {
            const std::string name = pass.writes[i].name + (pass.repeats() ? fmt::format("-{}", level) : "");
            if (step.outputs[i].texture) writes.push_back(buffers.name_of(step.outputs[i], name));
        }
        const double sprites = pass.sprites ? portable.scope.evaluate(*pass.sprites, pass, step.repeat) : 0;
        steps.push_back({{"pass", listed - passes.begin()},
                         {"repeat_index", step.repeat},
                         {"level", level},
                         {"vertices", pass.sprites ? 6 * whole_number(sprites, 0, max_sprites) : 3},
                         {"reads", reads},
                         {"writes", writes}});
    }
    Json uniforms = Json::object();
    for (const auto& [name, value] : technique_uniforms(portable.manifest, portable.scope, portable.setup)) {
        uniforms[name] = described(value);
        uniforms[name]["help"] = name.starts_with("u_") ? name.substr(2) + ", among the names." : meaning_of(name);
    }
    const std::string result = buffers.name_of(run.result, "result");
    return {{"uniforms", uniforms}, {"buffers", buffers.described()}, {"steps", steps}, {"result", result}};
}

std::vector<std::string> files_of(const Portable& portable) {
    std::vector<std::string> names{"passes.json", "passes.html", "frame/color.exr", "frame/depth.exr"};
    std::size_t index = 0;
    for (const Pass* pass : portable.passes()) {
        const std::string stem = stem_of(*pass, index++);
        for (const std::string language : {"glsl450/", "es300/"})
            names.insert(names.end(), {language + stem + ".frag", language + vertex_name(*pass, stem)});
        for (const BufferDeclaration& write : real_writes(*pass)) names.push_back("frame/" + write.name + ".exr");
    }
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

void write_technique(const Portable& portable, const Frame& frame, const Place& folder,
                     std::vector<std::string>& notes) {
    Json passes = Json::array();
    for (const Pass* pass : portable.passes()) {
        const std::string stem = stem_of(*pass, passes.size());
        const std::string vertex = vertex_name(*pass, stem);
        const std::string vertex_problem = write_stage(portable, *pass, gl::Stage::vertex, vertex, folder);
        const std::string problem = write_stage(portable, *pass, gl::Stage::fragment, stem + ".frag", folder);
        Json json = described(*pass);
        json["vertex_shader"] = vertex;
        json["fragment_shader"] = stem + ".frag";
        const std::string& why = problem.empty() ? vertex_problem : problem;
        json["not_in_es"] = why.empty() ? Json() : Json(why);
        if (!why.empty()) notes.push_back(fmt::format("The pass \"{}\" is in GLSL 4.50 only. {}", pass->name, why));
        passes.push_back(std::move(json));
    }
    const Json description{{"format", 1},
                           {"technique", portable.manifest.id},
                           {"title", portable.manifest.title},
                           {"summary", portable.manifest.summary},
                           {"credits", portable.credits()},
                           {"names", described_names(portable)},
                           {"passes", passes},
                           {"frame", described_frame(portable, frame, folder)}};
    folder.write("passes.json", json_text(description));
    folder.write("passes.html", web_page("passes.html", description));
}

}  // namespace

std::vector<std::string> glsl_files(const PortableStack& stack) {
    std::vector<std::string> names(sample_port.begin(), sample_port.end());
    for (std::size_t index = 0; index < stack.size(); ++index) {
        for (const std::string& name : files_of(stack[index])) names.push_back(prefix_of(stack, index) + name);
    }
    return names;
}

void write_glsl(const PortableStack& stack, Frame frame, OutputFolder& folder, std::vector<std::string>& notes) {
    for (std::size_t index = 0; index < stack.size(); ++index) {
        const Portable& portable = stack[index];
        write_technique(portable, frame, {folder, prefix_of(stack, index)}, notes);
        if (index + 1 == stack.size()) break;
        Chain chain;
        chain.assign({portable.technique});
        const RunResult run = chain.run_part(frame, portable.setup, portable.settings, {});
        frame = frame.with_color(run.result);
        for (const auto& [name, buffer] : run.for_later) frame.earlier[name] = buffer;
    }
    for (const char* name : sample_port) folder.write(name, read_text(data_folder() / "assets/export" / name));
}

}  // namespace doflab
