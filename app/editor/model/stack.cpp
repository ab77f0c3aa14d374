#include "editor/model/stack.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/names.hpp"
#include "platform/data_folder.hpp"
#include "settings/toml_table.hpp"

namespace doflab::editor {
namespace {

constexpr char switched_off = '!';  // before an id in pane.stages

std::string running_ids(const std::vector<Stage>& stages) {
    std::vector<std::string> ids;
    for (const Stage& stage : stages) {
        if (stage.on) ids.push_back(stage.id);
    }
    return ids.empty() ? "none" : join(ids, "+");
}

std::string effect_of(const Catalog& catalog, const std::string& id) {
    const auto technique = catalog.find(id);
    return technique ? technique->manifest.effect : "";
}

double usual_place(const Catalog& catalog, const std::string& id) {
    if (const Effect* effect = catalog.find_effect(effect_of(catalog, id))) return effect->place;
    const auto technique = catalog.find(id);
    const Effect* tone_map = catalog.find_effect(effect_of(catalog, catalog.bundled_id(usual_tone_map)));
    const bool on_light = technique && technique->manifest.works_on == WorksOn::light;
    return on_light && tone_map != nullptr ? tone_map->place - 1e-6 : HUGE_VAL;
}

}  // namespace

std::vector<Stage> stages_of(const Catalog& catalog, const Pane& pane) {
    const auto parsed = [&](const std::string& text) {
        std::vector<Stage> stages;
        for (const std::string& word : split(text, '+')) {
            const bool on = !word.starts_with(switched_off);
            if (on || catalog.find(word.substr(1))) stages.push_back({word.substr(on ? 0 : 1), on});
        }
        return stages;
    };
    // Whatever has changed the technique since has the last word.
    const std::vector<Stage> listed = parsed(pane.settings.get_or(key::pane::stages, ""));
    return running_ids(listed) == pane.technique && !listed.empty() ? listed : parsed(pane.technique);
}

void set_stages(const Catalog& catalog, Pane& pane, const std::vector<Stage>& stages) {
    const std::string technique = running_ids(stages);
    catalog.chain(technique);
    if (std::exchange(pane.technique, technique) != technique) pane.buffer.clear();
    pane.settings.erase(key::pane::picture);
    pane.settings.erase(key::pane::stages);
    if (std::ranges::all_of(stages, &Stage::on)) return;
    std::vector<std::string> words;
    words.reserve(stages.size());
    for (const Stage& stage : stages) words.push_back(stage.on ? stage.id : switched_off + stage.id);
    pane.settings.set(key::pane::stages, join(words, "+"));
}

void add_stage(const Catalog& catalog, Pane& pane, const std::string& id) {
    std::vector<Stage> stages = stages_of(catalog, pane);
    std::erase_if(stages, [&](const Stage& stage) { return stage.id == id || stage.id == "none"; });
    const auto later = std::ranges::find_if(
        stages, [&](const Stage& stage) { return usual_place(catalog, stage.id) > usual_place(catalog, id); });
    stages.insert(later, {id});
    set_stages(catalog, pane, stages);
}

void move_stage(const Catalog& catalog, Pane& pane, std::size_t from, std::size_t to) {
    std::vector<Stage> stages = stages_of(catalog, pane);
    const Stage moved = stages.at(from);
    stages.erase(stages.begin() + static_cast<std::ptrdiff_t>(from));
    stages.insert(stages.begin() + static_cast<std::ptrdiff_t>(std::min(to, stages.size())), moved);
    set_stages(catalog, pane, stages);
}

void replace_stage(const Catalog& catalog, Pane& pane, const std::string& selected, const std::string& id) {
    std::vector<Stage> stages = stages_of(catalog, pane);
    auto place = std::ranges::find(stages, id, &Stage::id);
    if (const std::string effect = effect_of(catalog, id);
        place == stages.end() && effect != effect_of(catalog, selected) && !effect.empty())
        place = std::ranges::find(stages, effect, [&](const Stage& stage) { return effect_of(catalog, stage.id); });
    if (place == stages.end()) place = std::ranges::find(stages, selected, &Stage::id);
    (place != stages.end() ? *place : stages.back()) = {id};
    if (!catalog.can_chain(running_ids(stages))) stages = {{id}};
    set_stages(catalog, pane, stages);
    pane.buffer.clear();
}

Pane whole_stack(const Catalog& catalog) {
    const Path folder = data_folder() / "assets";
    return read_document(read_toml(folder / "whole_stack.toml"), catalog.schema(), folder).panes.at(0);
}

std::string selected_stage(const Catalog& catalog, const Pane& pane, const std::string& wanted) {
    const std::vector<Stage> stages = stages_of(catalog, pane);
    if (std::ranges::count(stages, wanted, &Stage::id) > 0) return wanted;
    const auto usual = std::find_if(stages.rbegin(), stages.rend(), [&](const Stage& stage) {
        const std::string effect = effect_of(catalog, stage.id);
        return stage.on && (effect == usual_effect || effect.empty());
    });
    return usual != stages.rend() ? usual->id : stages.back().id;
}

Techniques alternatives_to(const Catalog& catalog, const std::string& id) {
    const std::string own = effect_of(catalog, id);
    const std::string wanted = own.empty() ? usual_effect : own;
    Techniques found = catalog.by_family();
    std::erase_if(found, [&](const auto& technique) {
        const std::string& effect = technique->manifest.effect;
        return effect != wanted && !(effect.empty() && wanted == usual_effect) && technique->manifest.id != "none";
    });
    return found;
}

std::string stage_in_place_of(const Pane& other, const Pane& pane, const std::string& id) {
    std::vector<std::string> own = split(pane.technique, '+');
    const std::vector<std::string> others = split(other.technique, '+');
    const auto place = std::ranges::find(own, id);
    if (place == own.end() || others.size() != own.size()) return "";
    *place = others[place - own.begin()];
    return own == others ? *place : "";
}

Pane for_faults_of(const Catalog& catalog, Pane pane, const std::string& id) {
    const auto has_faults = [&](const std::string& stage) {
        const Effect* effect = catalog.find_effect(effect_of(catalog, stage));
        return effect != nullptr && !effect->faults.empty();
    };
    if (!has_faults(id)) return pane;
    std::vector<Stage> stages = stages_of(catalog, pane);
    std::erase_if(stages, [&](const Stage& stage) {
        return has_faults(stage.id) && effect_of(catalog, stage.id) != effect_of(catalog, id);
    });
    if (running_ids(stages) != pane.technique) set_stages(catalog, pane, stages);
    return pane;
}

bool lens_matters(const Catalog& catalog, const Pane& pane) {
    const auto uses_lens = [&](const std::string& id) {
        const auto technique = catalog.find(id);
        if (!technique) return false;
        const Effect* effect = catalog.find_effect(technique->manifest.effect);
        if (effect == nullptr || effect->uses_lens) return true;  // with no effect, it may do anything
        return std::ranges::any_of(technique->programs, [](const PassProgram& program) {
            return program.source().uses("lens_coc_px") || program.source().uses("lens_focus") ||
                   program.source().uses("lens_blur_px");
        });
    };
    return std::ranges::any_of(split(pane.technique, '+'), uses_lens);
}

}  // namespace doflab::editor
