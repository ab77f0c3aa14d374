#include "techniques/effect.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "settings/document.hpp"
#include "settings/toml_table.hpp"
#include "techniques/manifest/values.hpp"
#include "techniques/technique.hpp"

namespace doflab {
namespace {

glm::dvec4 read_region(const TomlNode& node) {
    glm::dvec4 region(0);
    for (int i = 0; i < 4 && node.children.size() == 4; ++i) region[i] = node.children[i].as_number();
    if (std::min(region.x, region.y) < 0 || std::min(region.z, region.w) <= 0 ||
        std::max(region.x + region.z, region.y + region.w) > 1 + 1e-9)
        node.reject("a region is [left, top, width, height], as shares of the frame");
    return region;
}

FaultRule read_fault_rule(const TomlNode& node, const Effect& effect) {
    if (node.kind == TomlNode::Kind::value) return {.place = node.place, .name = node.as_text()};
    node.allow_only(
        {"name", "holds_when", "view", "buffer", "measure", "against", "region", "limit", "least", "advice"});
    const auto measure = manifest::index_among(
        node, "measure", "largest_error",
        {"largest_error", "mean_error", "light_gained", "noise", "hue_shift", "longest_band", "largest_fall"});
    FaultRule rule{.place = node.place,
                   .name = manifest::identifier(node, node.at("name").as_text()),
                   .measure = static_cast<FaultRule::Measure>(measure + 1),
                   .holds_when = node.at("holds_when").as_text(),
                   .view = node.at("view").as_text(),
                   .buffer = node.text("buffer"),
                   .against = node.text("against", "truth"),
                   .limit = node.at(node.find("least") != nullptr ? "least" : "limit").as_number(),
                   .is_least = node.find("least") != nullptr,
                   .advice = node.text("advice")};
    if (!effect.views.contains(rule.view))
        node.at("view").reject(fmt::format("there is no table [views.{:.80}]", rule.view));
    if (rule.against != "truth" && rule.against != "frame" && !effect.views.contains(rule.against))
        node.at("against").reject("this is truth, frame, or the name of a view");
    if (rule.is_least && node.find("limit") != nullptr) node.reject("a fault has a limit or a least, and not both");
    if (node.find("region") != nullptr) rule.region = read_region(node.at("region"));
    if (effect.truth.empty() && rule.against == "truth" && rule.measure < FaultRule::Measure::longest_band)
        node.reject("the effect has no truth, so write against = \"frame\"");
    if (std::ranges::count(effect.faults, rule.name, &FaultRule::name) > 0)
        node.reject("there is a fault named " + rule.name + " already");
    return rule;
}

}  // namespace

Effect read_effect(const Path& folder) {
    const TomlNode root = read_toml(folder / effect_file_name);
    root.allow_only({"format", "title", "summary", "place", "truth", "uses_lens", "settings", "views", "faults"});
    const std::string id = manifest::identifier(root, id_of_name(to_text(folder.filename())));
    Effect effect{.id = id,
                  .folder = folder,
                  .title = root.text("title", id),
                  .summary = root.text("summary"),
                  .place = root.at("place").as_number(),
                  .truth = id_of_name(root.text("truth")),
                  .uses_lens = root.flag("uses_lens")};
    for (const TomlNode& key : root.list("settings", TomlNode::Kind::array)) {
        if (core_schema().find(effect.settings.emplace_back(key.as_text())) == nullptr)
            key.reject("there is no such setting");
    }
    for (const TomlNode& view : root.list("views", TomlNode::Kind::table))
        effect.views[view.key] = read_document(view, core_schema(), folder).settings;
    for (const TomlNode& fault : root.list("faults", TomlNode::Kind::array))
        effect.faults.push_back(read_fault_rule(fault, effect));
    return effect;
}

}  // namespace doflab
