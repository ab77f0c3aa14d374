#include "techniques/effect.hpp"

#include <algorithm>

#include "settings/document.hpp"
#include "settings/toml_table.hpp"
#include "techniques/manifest/values.hpp"
#include "techniques/technique.hpp"

namespace doflab {
namespace {

FaultRule read_fault_rule(const TomlNode& node, const Effect& effect) {
    if (node.kind == TomlNode::Kind::value) return {.place = node.place, .name = node.as_text()};
    node.allow_only({"name", "holds_when", "view", "buffer", "measure", "against", "limit", "advice"});
    const auto measure =
        manifest::index_among(node, "measure", "largest_error", {"largest_error", "mean_error", "light_gained"});
    FaultRule rule{.place = node.place,
                   .name = manifest::identifier(node, node.at("name").as_text()),
                   .measure = static_cast<FaultRule::Measure>(measure + 1),
                   .holds_when = node.at("holds_when").as_text(),
                   .view = node.at("view").as_text(),
                   .buffer = node.text("buffer"),
                   .against_frame = manifest::index_among(node, "against", "truth", {"truth", "frame"}) == 1,
                   .limit = node.at("limit").as_number(),
                   .advice = node.text("advice")};
    if (!effect.views.contains(rule.view))
        node.at("view").reject(fmt::format("there is no table [views.{:.80}]", rule.view));
    if (effect.truth.empty() && !rule.against_frame)
        node.reject("the effect has no truth, so write against = \"frame\"");
    if (std::ranges::count(effect.faults, rule.name, &FaultRule::name) > 0)
        node.reject("there is a fault named " + rule.name + " already");
    return rule;
}

}  // namespace

Effect read_effect(const Path& folder) {
    const TomlNode root = read_toml(folder / effect_file_name);
    root.allow_only({"format", "title", "summary", "place", "truth", "uses_lens", "views", "faults"});
    const std::string id = manifest::identifier(root, id_of_name(to_text(folder.filename())));
    Effect effect{.id = id,
                  .folder = folder,
                  .title = root.text("title", id),
                  .summary = root.text("summary"),
                  .place = root.at("place").as_number(),
                  .truth = id_of_name(root.text("truth")),
                  .uses_lens = root.flag("uses_lens")};
    for (const TomlNode& view : root.list("views", TomlNode::Kind::table))
        effect.views[view.key] = read_document(view, core_schema(), folder).settings;
    for (const TomlNode& fault : root.list("faults", TomlNode::Kind::array))
        effect.faults.push_back(read_fault_rule(fault, effect));
    return effect;
}

}  // namespace doflab
