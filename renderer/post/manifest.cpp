#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/names.hpp"
#include "platform/data_folder.hpp"
#include "post/case_mask.hpp"
#include "post/formats.hpp"
#include "post/frame_buffers.hpp"
#include "post/scope.hpp"
#include "post/technique.hpp"
#include "settings/toml_table.hpp"

namespace doflab {
namespace {

using Kind = TomlNode::Kind;

bool is_identifier(std::string_view name) {
    return !name.empty() && name[0] >= 'a' && name[0] <= 'z' && name.find("__") == std::string_view::npos &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string_view::npos;
}

std::string identifier(const TomlNode& node, std::string_view name) {
    if (!is_identifier(name))
        node.reject(fmt::format("\"{}\" must start with a letter and hold only a-z, 0-9 and single _", name));
    return std::string(name);
}

Expression expression(const TomlNode& node) {
    return {value_text(node.as_value()), node.place};
}

std::optional<Expression> optional_expression(const TomlNode& table, std::string_view key) {
    const TomlNode* node = table.find(key);
    return node != nullptr ? std::optional(expression(*node)) : std::nullopt;
}

std::size_t index_among(const TomlNode& table, const char* key, const char* otherwise,
                        const std::vector<std::string>& choices) {
    const std::string text = lower_case(table.text(key, otherwise));
    const auto found = std::ranges::find(choices, text);
    if (found == choices.end()) table.at(key).reject(fmt::format("{} must be one of {}", key, join(choices, ", ")));
    return found - choices.begin();
}

Interval interval(const TomlNode& node) {
    if (node.kind != Kind::array || node.children.size() != 2 ||
        !(node.children[0].as_number() < node.children[1].as_number())) {
        node.reject(node.key + " must be [low, high]");
    }
    return {node.children[0].as_number(), node.children[1].as_number()};
}

Value checked(const Declaration& declaration, const TomlNode& node) {
    try {
        return declaration.check(node.as_value());
    } catch (const UsageError& error) {
        node.reject(error.what());
    }
}

Parameter read_parameter(const TomlNode& table, const std::string& id) {
    table.allow_only({"default", "label", "help", "unit", "range", "limits", "log", "integer", "choices", "follows",
                      "what_if", "fit"});
    Parameter parameter{.name = identifier(table, table.key),
                        .follows = optional_expression(table, "follows"),
                        .what_if = table.flag("what_if"),
                        .fit = table.flag("fit")};
    std::string label = table.key;
    std::ranges::replace(label, '_', ' ');
    label[0] = static_cast<char>(label[0] - 'a' + 'A');

    Declaration& declaration = parameter.declaration;
    declaration = {.key = id + "." + table.key,
                   .label = table.text("label", label),
                   .logarithmic = table.flag("log"),
                   .unit = table.text("unit"),
                   .choices = table.texts("choices"),
                   .help = table.text("help")};
    const Value fallback = table.at("default").as_value();
    if (std::holds_alternative<bool>(fallback)) {
        declaration.type = ValueType::flag;
    } else if (std::holds_alternative<std::string>(fallback)) {
        declaration.type = ValueType::choice;
        for (const std::string& choice : declaration.choices) identifier(table.at("choices"), choice);
        if (declaration.choices.empty()) table.reject("a default in quotes needs a list of choices");
    } else if (std::holds_alternative<glm::dvec3>(fallback)) {
        declaration.type = ValueType::color;
        declaration.limits = {0, 6e4};
        if (parameter.follows) table.at("follows").reject("a colour cannot follow a formula");
    } else {
        declaration.type = table.flag("integer") ? ValueType::integer : ValueType::number;
        declaration.range = interval(table.at("range"));
        declaration.limits = table.find("limits") != nullptr ? interval(table.at("limits")) : declaration.range;
    }
    if (parameter.fit && !declaration.is_numeric()) table.at("fit").reject("only numbers can be fitted");
    declaration.fallback = checked(declaration, table.at("default"));
    return parameter;
}

BufferDeclaration read_write(const TomlNode& table) {
    if (table.kind == Kind::value) return {.name = identifier(table, table.as_text())};
    table.allow_only({"name", "format", "show", "alpha", "range", "mips", "viewed_only", "cleared"});
    const std::vector<std::string> shows{"none", "color",    "signed", "depth",
                                         "mask", "position", "vector", "plus_minus"};
    const std::vector<std::string> formats = format_names();
    return {.name = identifier(table, table.at("name").as_text()),
            .format = formats[index_among(table, "format", "rgba16f", formats)],
            .show = static_cast<Show>(index_among(table, "show", "color", shows)),
            .alpha = static_cast<Show>(index_among(table, "alpha", "none", shows)),
            .range = optional_expression(table, "range"),
            .mips = table.flag("mips"),
            .viewed_only = table.flag("viewed_only"),
            .cleared = table.flag("cleared")};
}

/// "depth", "source = blur | color", "level = down[repeat_index + 1] | color" or "history = last filtered | coc".
Read read_read(const TomlNode& node) {
    const std::vector<std::string> sides = split(node.as_text(), '=');
    Read read{.name = identifier(node, sides[0]), .buffers = split(sides.back(), '|')};
    if (read.buffers[0].starts_with("last ")) {
        read.last_frame = true;
        read.buffers[0] = trimmed(read.buffers[0].substr(5));
    }
    if (const std::size_t open = read.buffers[0].find('['); open != std::string::npos) {
        const std::string picked = read.buffers[0];
        if (!picked.ends_with(']')) node.reject("pick a repeat as in \"level = down[repeat_index + 1] | color\"");
        read.repeat.emplace(picked.substr(open + 1, picked.size() - open - 2), node.place);
        read.buffers[0] = trimmed(picked.substr(0, open));
    }
    return read;
}

std::pair<Expression, Expression> read_size(const TomlNode& table) {
    if (const TomlNode* size = table.find("size"); size != nullptr && size->kind == Kind::array) {
        if (size->children.size() != 2) size->reject("size must be \"full\", \"half\" or [width, height]");
        return {expression(size->children[0]), expression(size->children[1])};
    }
    if (table.find("size") == nullptr && table.find("levels") != nullptr)
        return {{"ceil(frame.width / 2^level)", table.place}, {"ceil(frame.height / 2^level)", table.place}};
    const std::string divide = index_among(table, "size", "full", {"full", "half"}) == 1 ? " / 2" : "";
    return {{"frame.width" + divide, table.place}, {"frame.height" + divide, table.place}};
}

Pass read_pass(const TomlNode& table) {
    table.allow_only({"name", "explain", "formula", "shader", "defines", "reads", "writes", "size", "when", "repeat",
                      "vertex_shader", "sprites", "taps", "threads", "levels", "cases"});
    auto [width, height] = read_size(table);
    Pass pass{.place = table.place,
              .name = table.at("name").as_text(),
              .explain = table.text("explain"),
              .formula = table.text("formula"),
              .shader = table.at("shader").as_text(),
              .width = std::move(width),
              .height = std::move(height),
              .when = optional_expression(table, "when"),
              .repeat = optional_expression(table, "repeat"),
              .vertex_shader = table.text("vertex_shader"),
              .sprites = optional_expression(table, "sprites"),
              .taps = optional_expression(table, "taps")};
    for (const std::string& define : table.texts("defines")) pass.defines += "#define " + define + "\n";
    for (const TomlNode& read : table.list("reads", Kind::array)) pass.reads.push_back(read_read(read));
    for (const TomlNode& write : table.list("writes", Kind::array)) pass.writes.push_back(read_write(write));
    if (pass.writes.empty() || pass.writes[0].viewed_only)
        table.reject("a pass must write a buffer, and the first cannot be viewed_only");
    if (pass.writes.size() > 8 || pass.reads.size() > 16)
        table.reject("a pass can read 16 buffers and write 8 at most");
    if (pass.vertex_shader.empty() == pass.sprites.has_value()) table.reject("sprites and vertex_shader go together");
    if (const TomlNode* threads = table.find("threads")) {
        if (!pass.is_compute() || threads->kind != Kind::array || threads->children.size() != 2)
            threads->reject("threads must be [across, up], in a pass with a compute shader");
        pass.threads = {expression(threads->children[0]), expression(threads->children[1])};
    }
    if (const TomlNode* levels = table.find("levels")) {
        if (pass.repeat || levels->kind != Kind::array || levels->children.size() != 2)
            levels->reject("levels must be [first, last], in place of repeat");
        pass.levels = {expression(levels->children[0]), expression(levels->children[1])};
    }
    if (const TomlNode* cases = table.find("cases")) {
        pass.cases = static_cast<int>(std::clamp(cases->as_number(), 0.0, max_cases + 1.0));
        if (pass.cases < 1 || pass.cases > max_cases || pass.is_compute() || pass.sprites)
            cases->reject(
                fmt::format("cases must be from 1 to {}, in a pass with no sprites and no compute shader", max_cases));
    }
    for (const BufferDeclaration& write : pass.writes) {
        if (write.cleared && !pass.is_compute())
            table.at("writes").reject("only a compute shader's buffers can be cleared");
        if (write.is_integer() && (write.mips || pass.sprites || write.name == "result"))
            table.at("writes").reject("a buffer of integers cannot have mips, take sprites or be the result");
    }
    return pass;
}

/// Every buffer is written by one pass, and before it is read.
void check_flow(const Pass& pass, const TomlNode& table, std::vector<std::string>& readable,
                std::set<std::string>& names) {
    const auto writes = [&](const std::string& name) {
        return std::ranges::count(pass.writes, name, &BufferDeclaration::name) > 0;
    };
    for (const Read& read : pass.reads) {
        if (read.last_frame && !writes(read.buffers[0]))
            table.at("reads").reject("\"last\" must name a buffer that this pass writes");
        if (read.repeat && writes(read.buffers[0]))
            table.at("reads").reject("[ ] picks among the repeats of an earlier pass only");
        for (const std::string& name : read.buffers) {
            const bool own_earlier = writes(name) && (pass.repeats() || read.last_frame) && name != read.buffers.back();
            if (!own_earlier && std::ranges::count(readable, name) == 0) {
                table.at("reads").reject(fmt::format("{} is read before any pass has written it. There are: {}", name,
                                                     join(readable, ", ")));
            }
        }
    }
    for (const BufferDeclaration& write : pass.writes) {
        if (!names.insert(write.name).second)
            table.at("writes").reject("there is a buffer named " + write.name + " already");
        if (!write.viewed_only) readable.push_back(write.name);
    }
}

/// A read has one type in GLSL, whichever of its buffers exists.
void find_read_types(Technique& technique, const TomlNode& table) {
    const auto prefix_of = [&](const std::string& name) {
        for (const Pass& pass : technique.passes) {
            const auto write = std::ranges::find(pass.writes, name, &BufferDeclaration::name);
            if (write != pass.writes.end()) return write->type_prefix();
        }
        return std::string();
    };
    for (Read& read : technique.passes.back().reads) {
        read.type_prefix = prefix_of(read.buffers[0]);
        for (const std::string& name : read.buffers) {
            if (prefix_of(name) != read.type_prefix)
                table.at("reads").reject(fmt::format("{} cannot stand in for {}: they hold different kinds of number",
                                                     name, read.buffers[0]));
        }
    }
}

/// `shaders` is where another technique's files are, as seen from doflab's shaders; it is empty for its own.
void read_passes(const TomlNode& root, const std::string& shaders, Technique& technique) {
    std::vector<std::string> readable;
    std::set<std::string> names;
    const auto supply = [&](const BufferDeclaration& buffer, bool taken) {
        if (!buffer.viewed_only) readable.push_back(buffer.name);
        if (taken) names.insert(buffer.name);
    };
    for (const FrameBuffer& buffer : frame_buffers()) supply(buffer.declaration, buffer.in_every_frame);
    for (const Pass& inherited : technique.passes) {
        for (const BufferDeclaration& buffer : inherited.writes) supply(buffer, true);
    }
    for (const TomlNode& table : root.list("passes", Kind::array)) {
        Pass& pass = technique.passes.emplace_back(read_pass(table));
        check_flow(pass, table, readable, names);
        find_read_types(technique, table);
        for (std::string* file : {&pass.shader, &pass.vertex_shader}) {
            if (!file->empty() && !file->starts_with("common/")) file->insert(0, shaders);
        }
    }
    if (root.find("passes") != nullptr && !technique.passes.empty() && std::ranges::count(readable, "result") == 0) {
        root.at("passes").children.back().reject("no pass writes the buffer named result");
    }
}

void read_workings(const TomlNode& root, const std::string& shaders, Technique& technique) {
    const auto check_new = [&](const TomlNode& entry) {
        if (technique.find_parameter(entry.key) != nullptr) entry.reject(entry.key + " is a parameter already");
        if (std::ranges::count(technique.constants, entry.key, &Constant::name) > 0)
            entry.reject(entry.key + " is a constant already");
    };
    for (const TomlNode& table : root.list("parameters", Kind::table)) {
        check_new(table);
        technique.parameters.push_back(read_parameter(table, technique.id));
    }
    for (const TomlNode& entry : root.list("constants", Kind::table)) {
        check_new(entry);
        technique.constants.push_back({identifier(entry, entry.key), expression(entry)});
    }
    read_passes(root, shaders, technique);
    for (const TomlNode& alias : root.list("aliases", Kind::table))
        technique.aliases[identifier(alias, alias.key)] = alias.as_text();
}

void extend(const TomlNode& node, Technique& technique) {
    technique.extends = identifier(node, lower_case(node.as_text()));
    const std::string shaders = "techniques/" + technique.extends + "/";
    const Path file = data_folder() / "shaders" / shaders / manifest_name;
    if (!std::filesystem::exists(file)) node.reject(technique.extends + " is not one of doflab's own techniques");
    const TomlNode base = read_toml(file);
    if (const TomlNode* further = base.find("extends"))
        node.reject(fmt::format("{} extends {}; extend that one", technique.extends, further->as_text()));
    read_workings(base, shaders, technique);
}

void mark_averaged(const TomlNode& node, Technique& technique) {
    for (Pass& pass : technique.passes) {
        const auto write = std::ranges::find(pass.writes, node.as_text(), &BufferDeclaration::name);
        if (write == pass.writes.end()) continue;
        if (pass.is_compute() || pass.sprites || pass.repeats() || pass.has_history() || write->viewed_only ||
            write->is_integer())
            node.reject(
                "a buffer to average cannot be viewed_only, hold integers, or come from a compute shader, from "
                "sprites, or "
                "from a pass that repeats or reads the last frame");
        write->averaged = true;
        return;
    }
    node.reject(fmt::format("no pass writes a buffer named {:.80}", node.as_text()));
}

Draws read_draws(const TomlNode& table, Technique& technique) {
    if (table.kind != Kind::table) table.reject("draws must be a table, with count and average");
    table.allow_only({"count", "from", "average", "optional"});
    if (technique.on_each_draw) table.reject("a technique either has draws of its own or runs on_each_draw of another");
    for (const TomlNode& name : table.list("average", Kind::array)) mark_averaged(name, technique);
    if (std::ranges::none_of(technique.passes, &Pass::averages))
        table.reject("say which buffers to average, as in average = [\"result\"]");
    return {expression(table.at("count")),
            static_cast<DrawsFrom>(index_among(table, "from", "points", {"points", "parts", "glass"})),
            table.flag("optional")};
}

Preset read_preset(const TomlNode& table, const Technique& technique) {
    std::vector<std::string> names;
    names.reserve(technique.parameters.size());
    for (const Parameter& parameter : technique.parameters) names.push_back(parameter.name);
    table.allow_only(names);
    Preset preset{.name = identifier(table, table.key)};
    for (const TomlNode& entry : table.children) {
        const Declaration& declaration = technique.find_parameter(entry.key)->declaration;
        preset.settings[declaration.key] = checked(declaration, entry);
    }
    return preset;
}

}  // namespace

bool Pass::has_history() const {
    return std::ranges::any_of(reads, &Read::last_frame);
}

bool Pass::averages() const {
    return std::ranges::any_of(writes, &BufferDeclaration::averaged);
}

const Parameter* Technique::find_parameter(std::string_view name) const {
    const auto found = std::ranges::find(parameters, name, &Parameter::name);
    return found == parameters.end() ? nullptr : &*found;
}

Technique read_technique(const Path& folder) {
    const TomlNode root = read_toml(folder / manifest_name);
    root.allow_only({"format", "title", "summary", "origin", "faults", "order", "imitates_lens", "cap_px", "parameters",
                     "constants", "passes", "presets", "extends", "on_each_draw", "draws", "family", "aliases"});
    const std::string id = lower_case(to_text(folder.filename()));
    if (!is_identifier(id))
        root.reject(
            "the folder's name is the technique's id: it must start with a letter and hold only a-z, 0-9 and single _");
    Technique technique{.id = id,
                        .folder = folder,
                        .format = format_of(root),
                        .title = root.text("title", id),
                        .summary = root.text("summary"),
                        .origin = root.text("origin"),
                        .family = root.text("family", no_family),
                        .faults = root.texts("faults"),
                        .imitates_lens = root.flag("imitates_lens", true),
                        .cap_px = optional_expression(root, "cap_px"),
                        .on_each_draw = optional_expression(root, "on_each_draw")};
    if (const TomlNode* order = root.find("order")) technique.order = order->as_number();
    if (const TomlNode* base = root.find("extends")) extend(*base, technique);
    const auto inherited = std::ssize(technique.parameters);
    read_workings(root, "", technique);
    // Its own are listed first.
    std::rotate(technique.parameters.begin(), technique.parameters.begin() + inherited, technique.parameters.end());
    if (const TomlNode* draws = root.find("draws")) technique.draws = read_draws(*draws, technique);
    for (const TomlNode& table : root.list("presets", Kind::table))
        technique.presets.push_back(read_preset(table, technique));
    Scope::check_formulas(technique);
    return technique;
}

}  // namespace doflab
