#include "output/manual/reference_page.hpp"

#include <fmt/format.h>

#include "base/names.hpp"

namespace doflab {
namespace {

std::string table_row(const std::vector<std::string>& cells) {
    std::string row = "|";
    for (const std::string& cell : cells) row += " " + join(split(cell, '|'), " \\| ") + " |";
    return row + "\n";
}

std::string table_head(const std::vector<std::string>& headings) {
    return "\n" + table_row(headings) + table_row(std::vector<std::string>(headings.size(), "---"));
}

std::string code(const std::string& text) {
    return "`" + text + "`";
}

std::string values_of(const Declaration& declaration) {
    if (declaration.type == ValueType::choice) return join(declaration.choices, ", ");
    if (declaration.type == ValueType::flag) return "true, false";
    if (declaration.type == ValueType::path) return "a file";
    if (declaration.type == ValueType::text) return "text";
    if (!declaration.is_numeric()) return declaration.type == ValueType::color ? "r,g,b" : "x,y,z";
    return std::string(
        trimmed(fmt::format("{:g} to {:g} {}", declaration.range.low, declaration.range.high, declaration.unit)));
}

std::string default_of(const Declaration& declaration) {
    return declaration.fallback ? value_text(*declaration.fallback) : "";
}

std::string technique_section(const Technique& technique) {
    std::string text = fmt::format("\n### {}: {}\n\n{}\n", code(technique.id), technique.title, technique.summary);
    if (!technique.origin.empty()) text += fmt::format("\nOrigin: {}\n", technique.origin);
    if (!technique.faults.empty()) text += "\nKnown faults:\n\n- " + join(technique.faults, "\n- ") + "\n";
    if (!technique.parameters.empty()) text += table_head({"parameter", "slider", "default", "meaning"});
    for (const Parameter& parameter : technique.parameters) {
        const Declaration& declaration = parameter.declaration;
        text += table_row({code(parameter.name) + (parameter.what_if ? " ✱" : ""), values_of(declaration),
                           parameter.follows ? "follows " + code(parameter.follows->text()) : default_of(declaration),
                           declaration.help});
    }
    if (!technique.constants.empty()) text += table_head({"constant", "formula"});
    for (const Constant& constant : technique.constants)
        text += table_row({code(constant.name), code(constant.value.text())});
    for (const Preset& preset : technique.presets) {
        std::vector<std::string> values;
        for (const auto& [key, value] : preset.settings) values.push_back(name_of(key) + " " + value_text(value));
        text += fmt::format("\nPreset {}: {}.\n", code(preset.name), join(values, ", "));
    }
    if (!technique.passes.empty()) text += table_head({"pass", "buffers", "what it does"});
    for (const Pass& pass : technique.passes) {
        std::vector<std::string> buffers;
        buffers.reserve(pass.writes.size());
        for (const BufferDeclaration& buffer : pass.writes) buffers.push_back(code(buffer.name));
        text += table_row({pass.name, join(buffers, ", "), pass.explain});
    }
    return text;
}

std::string anchor_of(const std::string& heading) {
    return replaced(lower_case(heading), " ", "-");
}

std::string techniques_of(const Catalog& catalog, const std::string& effect_id) {
    std::string text;
    for (const auto& technique : catalog.techniques()) {
        if (technique->manifest.effect == effect_id) text += technique_section(technique->manifest);
    }
    return text;
}

std::string effects_section(const Catalog& catalog) {
    std::string text = "\n## Effects\n" + table_head({"place", "effect", "techniques", "truth", "what it is"});
    for (const Effect& effect : catalog.effects()) {
        std::vector<std::string> ids;
        for (const std::string& id : catalog.comparable_ids(effect.id)) ids.push_back(code(id));
        text += table_row({fmt::format("{:g}", effect.place),
                           fmt::format("[`{}`](#{})", effect.id, anchor_of(effect.title)), join(ids, ", "),
                           effect.truth.empty() ? "" : code(effect.truth), effect.summary});
    }
    return text;
}

}  // namespace

std::string reference_page(const Catalog& catalog) {
    std::string page =
        "# Techniques and settings\n\n"
        "Made from the manifests by `doflab list --markdown > docs/reference.md`.\n\n"
        "A parameter's key is `<technique>.<parameter>`. One that follows a formula does so until it is set. A typed "
        "value may\n"
        "go past its slider, up to the limits that `doflab list --json` gives. ✱ marks a switch that shows what one "
        "design\n"
        "decision buys; its default is the published behaviour.\n";
    page += effects_section(catalog);
    for (const Effect& effect : catalog.effects())
        page += fmt::format("\n## {}\n\n{}\n{}", effect.title, effect.summary, techniques_of(catalog, effect.id));
    page += "\n## Techniques of no effect\n" + techniques_of(catalog, "");
    page +=
        "\n## Other settings\n\nA scene may bring its own defaults: a bundled one has a composed view, and any other "
        "is framed and focused.\n";
    page += table_head({"key", "slider", "default", "meaning"});
    for (const Declaration& declaration : core_schema().declarations()) {
        page += table_row({code(declaration.key), values_of(declaration), default_of(declaration), declaration.help});
    }
    return page;
}

}  // namespace doflab
