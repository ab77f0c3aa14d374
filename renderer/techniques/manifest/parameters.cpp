#include "techniques/manifest/parameters.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "techniques/manifest/values.hpp"

namespace doflab::manifest {
namespace {

using Kind = TomlNode::Kind;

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

}  // namespace

Parameter read_parameter(const TomlNode& table, const std::string& id) {
    table.allow_only({"default", "label", "help", "unit", "range", "limits", "log", "integer", "choices", "follows",
                      "what_if", "fit", "file"});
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
    if (table.find("file") != nullptr) {
        parameter.file = static_cast<Parameter::File>(1 + index_among(table, "file", "", {"picture", "table"}));
        table.allow_only({"file", "label", "help"});
        declaration.type = ValueType::path;
        declaration.fallback = "";
        return parameter;
    }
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

}  // namespace doflab::manifest
