#include "settings/move_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace doflab {
namespace {

std::string prefix_of(std::size_t number) {
    return fmt::format("keys.{}.", number);
}

std::map<std::string, Declaration> declare_move_keys() {
    std::vector<Declaration> held{{.key = "time",
                                   .label = "Time",
                                   .range = {0, 20},
                                   .limits = {0, 3600},
                                   .unit = "s",
                                   .help = "When the move reaches this key."}};
    for (const std::string_view key : blendable_settings) held.push_back(core_schema().at(key));
    std::map<std::string, Declaration> all;
    for (std::size_t number = 1; number <= max_move_keys; ++number) {
        for (Declaration declaration : held) {
            declaration.key.insert(0, prefix_of(number));
            all[declaration.key] = declaration;
        }
    }
    return all;
}

}  // namespace

std::vector<MoveKey> move_keys(const Settings& settings) {
    std::vector<MoveKey> keys;
    for (std::size_t number = 1; number <= max_move_keys; ++number) {
        const std::string prefix = prefix_of(number);
        Settings held;
        for (auto entry = settings.lower_bound(prefix); entry != settings.end() && entry->first.starts_with(prefix);
             ++entry)
            held[entry->first.substr(prefix.size())] = entry->second;
        if (held.empty()) continue;
        const double time_s = held.get_or("time", keys.empty() ? 0 : keys.back().time_s + 1);
        held.erase("time");
        keys.push_back({time_s, held});
    }
    std::ranges::stable_sort(keys, {}, &MoveKey::time_s);
    return keys;
}

void set_move_keys(Settings& settings, const std::vector<MoveKey>& keys) {
    settings.take_group("keys");
    for (std::size_t i = 0; i < keys.size(); ++i) {
        settings[prefix_of(i + 1) + "time"] = keys[i].time_s;
        for (const auto& [name, value] : keys[i].settings) settings[prefix_of(i + 1) + name] = value;
    }
}

const Declaration* find_in_move_keys(const std::string& name) {
    if (!name.starts_with("keys.")) return nullptr;
    static const std::map<std::string, Declaration> all = declare_move_keys();
    const auto found = all.find(name);
    return found == all.end() ? nullptr : &found->second;
}

}  // namespace doflab
