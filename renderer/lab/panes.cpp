#include "lab/panes.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "lab/first_view.hpp"
#include "lab/truth.hpp"

namespace doflab {

std::size_t selected_pane(const Settings& settings) {
    return settings.get_or(key::view::pane, "a")[0] - 'a';
}

std::vector<std::size_t> visible_panes(const Settings& settings) {
    const std::string layout = settings.get_or(key::view::layout, "wipe");
    const std::size_t selected = selected_pane(settings);
    if (layout == "grid") return {0, 1, 2, 3};
    if (layout == "wipe" || layout == "side_by_side") return {0, 1};
    if (layout == "error" && settings.get_or(key::view::error_against, "") == "other_pane")
        return {selected, selected ^ 1U};
    return {selected};
}

std::string pane_title(const Catalog& catalog, const Pane& pane) {
    return catalog.title(pane.technique) + (pane.buffer.empty() ? "" : " › " + pane.buffer);
}

std::string pane_detail(const Pane& pane, const Document& document) {
    const std::vector<std::string> ids = split(pane.technique, '+');
    const auto differs = [&](const Settings::value_type& setting) {
        return std::ranges::any_of(document.panes, [&](const Pane& other) {
            return other.technique == pane.technique && std::ranges::count(other.settings, setting) == 0;
        });
    };
    std::vector<std::string> parts;
    std::vector<std::string> telling;
    for (const auto& [key, value] : pane.settings) {
        if (std::ranges::count(ids, group_of(key)) == 0 && group_of(key) != "lens") continue;
        const auto* number = std::get_if<double>(&value);
        const std::string text =
            number != nullptr ? fmt::format("{:.5g}", *number) : to_text(to_path(value_text(value)).filename());
        parts.push_back(key == key::lens::fstop     ? "f/" + text
                        : key == key::glass::design ? text
                                                    : name_of(key) + " " + text);
        if (differs({key, value})) telling.push_back(parts.back());
    }
    if (parts.size() <= 2) return join(parts, ", ");
    if (telling.empty() || telling.size() > 2) return fmt::format("{} parameters set", parts.size());
    return fmt::format("{}, and {} more", join(telling, ", "), parts.size() - telling.size());
}

std::vector<Pane> shown_panes(const Catalog& catalog, const Document& document, const Settings& settings) {
    std::vector<Pane> panes;
    for (const std::size_t index : visible_panes(settings)) panes.push_back(document.panes.at(index));
    if (settings.get(key::view::layout) == "error") {
        if (panes.size() == 1) panes.push_back(truth_of(catalog, panes[0]));
        for (Pane& pane : panes) pane.buffer.clear();
    }
    return panes;
}

Document completed(Document document, const Catalog& catalog) {
    const Document defaults = default_document(catalog.schema());
    if (!document.settings.contains(key::input::scene) && !document.settings.contains(key::input::color)) {
        document.settings = defaults.settings.with(document.settings);
    }
    hold_offered_view(document.settings);
    if (document.panes.size() == 1) document.settings.try_emplace(key::view::layout, "single");
    while (document.panes.size() < max_panes) document.panes.push_back(defaults.panes.at(document.panes.size()));
    Settings parameters;
    for (const auto& technique : catalog.techniques()) {
        for (const Parameter& parameter : technique->manifest.parameters)
            parameters.insert(document.settings.extract(parameter.declaration.key));
    }
    for (Pane& pane : document.panes) {
        pane.technique = tidy_technique(pane.technique);
        catalog.chain(pane.technique);
        pane.settings = parameters.with(pane.settings);
    }
    return document;
}

Pane* pane_with(Document& document, std::string_view technique) {
    const auto has_it = [&](const Pane& pane) { return std::ranges::count(split(pane.technique, '+'), technique) > 0; };
    if (Pane& selected = document.panes.at(selected_pane(document.settings)); has_it(selected)) return &selected;
    const auto first = std::ranges::find_if(document.panes, has_it);
    return first == document.panes.end() ? nullptr : &*first;
}

}  // namespace doflab
