#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "platform/data_folder.hpp"
#include "settings/toml_table.hpp"
#include "techniques/frame_buffers.hpp"
#include "techniques/manifest/parameters.hpp"
#include "techniques/manifest/pass.hpp"
#include "techniques/manifest/values.hpp"
#include "techniques/scope.hpp"
#include "techniques/technique.hpp"

namespace doflab {
namespace {

using Kind = TomlNode::Kind;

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
            const bool of_another = name.find('/') != std::string::npos;  // which only the stack can tell
            if (!own_earlier && !of_another && std::ranges::count(readable, name) == 0) {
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
    for (const FrameBuffer& buffer : frame_buffers()) supply(buffer.declaration, false);  // a pass's own hides it
    for (const Parameter& parameter : technique.parameters) {
        if (parameter.file != Parameter::File::none) supply({.name = parameter.name}, true);
    }
    for (const Pass& inherited : technique.passes) {
        for (const BufferDeclaration& buffer : inherited.writes) supply(buffer, true);
    }
    for (const TomlNode& table : root.list("passes", Kind::array)) {
        Pass& pass = technique.passes.emplace_back(manifest::read_pass(table));
        check_flow(pass, table, readable, names);
        find_read_types(technique, table);
        for (std::string* file : {&pass.shader, &pass.vertex_shader}) {
            if (!file->empty() && !file->starts_with("common/")) file->insert(0, shaders);
        }
    }
}

/// Formulas that were fitted to the lens have a file of their own, so that the manifest stays easy to read.
TomlNode read_calibration(const TomlNode& root, const Path& folder) {
    const TomlNode* name = root.find("calibration");
    if (name == nullptr) return {};
    const Path file = folder / to_path(name->as_text());
    if (std::error_code ignored; file.parent_path() != folder || !std::filesystem::is_regular_file(file, ignored))
        name->reject(fmt::format("there is no file {:.80} beside the manifest", name->as_text()));
    TomlNode calibration = read_toml(file);
    calibration.allow_only({"format", "constants", "follows"});
    return calibration;
}

void read_workings(const TomlNode& root, const std::string& shaders, Technique& technique) {
    std::vector<Constant> inherited = std::exchange(technique.constants, {});
    const auto check_new = [&](const TomlNode& entry) {
        std::erase_if(inherited, [&](const Constant& constant) { return constant.name == entry.key; });
        if (technique.find_parameter(entry.key) != nullptr) entry.reject(entry.key + " is a parameter already");
        if (std::ranges::count(technique.constants, entry.key, &Constant::name) > 0)
            entry.reject(entry.key + " is a constant already");
    };
    for (const TomlNode& table : root.list("parameters", Kind::table)) {
        check_new(table);
        technique.parameters.push_back(manifest::read_parameter(table, technique.id));
    }
    const TomlNode calibration = read_calibration(
        root, shaders.empty() ? technique.folder : (data_folder() / "shaders" / shaders).parent_path());
    for (const TomlNode* file : {&root, &calibration}) {
        for (const TomlNode& entry : file->list("constants", Kind::table)) {
            check_new(entry);
            technique.constants.push_back({manifest::identifier(entry, entry.key), manifest::expression(entry)});
        }
    }
    technique.constants.insert(technique.constants.begin(), inherited.begin(), inherited.end());
    for (const TomlNode& entry : calibration.list("follows", Kind::table)) {
        const auto parameter = std::ranges::find(technique.parameters, entry.key, &Parameter::name);
        if (parameter == technique.parameters.end())
            entry.reject("the manifest has no parameter " + entry.key +
                         ". Take this line out, or the manifest's calibration");
        if (parameter->declaration.type == ValueType::color || parameter->file != Parameter::File::none)
            entry.reject("a colour or a file cannot follow a formula");
        if (!parameter->follows) parameter->follows = manifest::expression(entry);
    }
    read_passes(root, shaders, technique);
}

void extend(const TomlNode& node, Technique& technique) {
    technique.extends = manifest::identifier(node, lower_case(node.as_text()));
    const std::string shaders = "techniques/" + technique.extends + "/";
    const Path file = data_folder() / "shaders" / shaders / manifest_name;
    if (std::error_code ignored; !std::filesystem::exists(file, ignored))
        node.reject(technique.extends + " is not one of doflab's own techniques");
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
                "sprites, or from a pass that repeats or reads the last frame");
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
    return {manifest::expression(table.at("count")),
            static_cast<DrawsFrom>(manifest::index_among(table, "from", "points",
                                                         {"points", "parts", "glass", "shutter", "pixel", "view"})),
            table.flag("optional")};
}

}  // namespace

std::string id_of_name(std::string_view name) {
    std::string id = lower_case(name);
    std::ranges::replace_if(
        id, [](char letter) { return letter == '-' || letter == ' '; }, '_');
    return !id.empty() && id[0] >= '0' && id[0] <= '9' ? "t_" + id : id;
}

Technique read_technique(const Path& folder, const std::optional<std::string>& text) {
    const Path file = folder / manifest_name;
    const TomlNode root = text ? parse_toml(*text, file) : read_toml(file);
    Technique technique = read_technique(root, folder, id_of_name(to_text(folder.filename())));
    const auto writes_result = [](const Pass& pass) {
        return std::ranges::any_of(
            pass.writes, [](const BufferDeclaration& write) { return write.name == "result" && !write.viewed_only; });
    };
    if (!root.list("passes", Kind::array).empty() && std::ranges::none_of(technique.passes, writes_result))
        root.at("passes").children.back().reject("no pass writes the buffer named result");
    return technique;
}

Technique read_technique(const TomlNode& root, const Path& folder, const std::string& id) {
    // Users' copies of layered have [aliases], which means nothing.
    root.allow_only({"format", "title",      "summary",   "origin",      "faults",  "order",    "imitates_lens",
                     "cap_px", "parameters", "constants", "passes",      "presets", "extends",  "on_each_draw",
                     "draws",  "family",     "aliases",   "calibration", "effect",  "works_on", "aliased"});
    if (!manifest::is_identifier(id))
        root.reject("the folder's name is the technique's id: it may hold only a-z, 0-9, and single _, - or spaces");
    const std::string effect = id_of_name(root.text("effect", root.flag("imitates_lens", true) ? usual_effect : ""));
    Technique technique{.id = id,
                        .folder = folder,
                        .title = root.text("title", id),
                        .summary = root.text("summary"),
                        .origin = root.text("origin"),
                        .effect = effect,
                        .works_on = static_cast<WorksOn>(
                            manifest::index_among(root, "works_on", "light", {"light", "light_to_screen", "screen"})),
                        .aliased = root.flag("aliased"),
                        .family = root.text("family", no_family),
                        .faults = root.texts("faults"),
                        .imitates_lens = root.flag("imitates_lens", effect == usual_effect),
                        .cap_px = manifest::optional_expression(root, "cap_px"),
                        .on_each_draw = manifest::optional_expression(root, "on_each_draw")};
    if (const TomlNode* order = root.find("order")) technique.order = order->as_number();
    if (const TomlNode* base = root.find("extends")) extend(*base, technique);
    const auto inherited = std::ssize(technique.parameters);
    read_workings(root, "", technique);
    // Its own are listed first.
    std::rotate(technique.parameters.begin(), technique.parameters.begin() + inherited, technique.parameters.end());
    if (const TomlNode* draws = root.find("draws")) technique.draws = read_draws(*draws, technique);
    for (const TomlNode& table : root.list("presets", Kind::table))
        technique.presets.push_back(manifest::read_preset(table, technique));
    Scope::check_formulas(technique);
    return technique;
}

}  // namespace doflab
