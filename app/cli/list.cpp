#include <array>

#include "base/names.hpp"
#include "cli/setup.hpp"
#include "output/json.hpp"
#include "output/manual/course_page.hpp"
#include "output/manual/reference_page.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {
namespace {

struct ListCall : ViewCall {
    bool markdown = false;
    bool course = false;

    Options options() {
        return {folders_option(),
                {"--markdown", &markdown, "", "The reference page of techniques and settings"},
                {"--course", &course, "", "The course's lessons and its glossary, as Markdown"}};
    }
};

Json declaration_json(const Declaration& declaration, const std::string& name) {
    constexpr std::array types{"switch", "number", "integer", "choice", "vector", "color", "path", "text"};
    Json json{{"name", name},
              {"type", types.at(static_cast<std::size_t>(declaration.type))},
              {"default", declaration.fallback ? json_of(*declaration.fallback) : Json()},
              {"unit", declaration.unit},
              {"help", declaration.help}};
    if (declaration.is_numeric()) {
        json["range"] = {declaration.range.low, declaration.range.high};
        json["limits"] = {declaration.limits.low, declaration.limits.high};
    }
    if (declaration.type == ValueType::choice) json["choices"] = declaration.choices;
    return json;
}

Json technique_json(const Technique& technique) {
    Json json{{"id", technique.id},           {"title", technique.title},
              {"summary", technique.summary}, {"effect", technique.effect.empty() ? Json() : Json(technique.effect)},
              {"family", technique.family},   {"faults", technique.faults},
              {"parameters", Json::array()},  {"buffers", Json::array()},
              {"presets", Json::array()}};
    for (const Parameter& parameter : technique.parameters) {
        Json& row = json["parameters"].emplace_back(declaration_json(parameter.declaration, parameter.name));
        row["follows"] = parameter.follows ? Json(parameter.follows->text()) : Json();
        row["what_if"] = parameter.what_if;
        row["fit"] = parameter.fit;
    }
    for (const Pass& pass : technique.passes) {
        for (const BufferDeclaration& buffer : pass.writes)
            json["buffers"].push_back({{"name", buffer.name}, {"format", buffer.format}, {"pass", pass.name}});
    }
    for (const Preset& preset : technique.presets) json["presets"].push_back(preset.name);
    return json;
}

std::string names_line(const char* heading, const Json& rows) {
    std::vector<std::string> names;
    for (const Json& row : rows) names.push_back(row.is_string() ? row : row["name"]);
    return names.empty() ? "" : fmt::format("  {:<12}{}\n", heading, join(names, ", "));
}

void run_list(const ListCall& call) {
    const Catalog catalog = load_catalog(call);
    if (call.markdown) return platform::print(stdout, reference_page(catalog));
    if (call.course) return platform::print(stdout, course_page(catalog));

    Json json{{"techniques", Json::array()}, {"scenes", bundled_scenes()}, {"settings", Json::array()}};
    for (const Effect& effect : catalog.effects()) {
        Json& row = json["effects"].emplace_back(Json{{"id", effect.id},
                                                      {"title", effect.title},
                                                      {"summary", effect.summary},
                                                      {"place", effect.place},
                                                      {"truth", effect.truth.empty() ? Json() : Json(effect.truth)},
                                                      {"faults", Json::array()}});
        for (const FaultRule& fault : effect.faults) row["faults"].push_back(fault.name);
    }
    for (const auto& technique : catalog.techniques())
        json["techniques"].push_back(technique_json(technique->manifest));
    for (const Declaration& declaration : core_schema().declarations())
        json["settings"].push_back(declaration_json(declaration, declaration.key));
    if (call.json) return platform::print(stdout, json_text(json));

    for (const Json& technique : json["techniques"]) {
        platform::print(
            stdout,
            fmt::format("{}: {}\n  {}\n{}{}{}\n", technique["id"].get<std::string>(),
                        technique["title"].get<std::string>(), technique["summary"].get<std::string>(),
                        names_line("parameters", technique["parameters"]), names_line("buffers", technique["buffers"]),
                        names_line("presets", technique["presets"])));
    }
    platform::print(stdout, "Effects, in their usual order\n");
    for (const Effect& effect : catalog.effects())
        platform::print(stdout, fmt::format("  {:<22}{}\n", effect.id, effect.summary));
    platform::print(stdout, "\nOther settings\n");
    for (const Declaration& declaration : core_schema().declarations())
        platform::print(stdout, fmt::format("  {:<22}{}\n", declaration.key, declaration.accepted()));
    platform::print(stdout, fmt::format("\nScenes: {}\n", join(bundled_scenes(), ", ")));
}

}  // namespace

Command list_command() {
    return command_of("list", "Techniques, parameters, buffers and scenes", run_list);
}

}  // namespace doflab::cli
