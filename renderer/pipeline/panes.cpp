#include "pipeline/panes.hpp"

#include <algorithm>
#include <array>

#include "base/digits.hpp"
#include "base/names.hpp"
#include "input/own_picture.hpp"
#include "pipeline/reference_pane.hpp"
#include "view/offered_views.hpp"

namespace doflab {
namespace {

std::string file_name(const std::string& file) {
    return to_text(to_path(file).filename());
}

std::string in_words(const std::string& name) {
    return replaced(name, "_", " ");
}

/// "half, alpha" of "half.a", and "down, run 2" of "down:2".
std::string buffer_words(const std::string& buffer) {
    constexpr std::array channels{std::pair(".r", "red"), std::pair(".g", "green"), std::pair(".b", "blue"),
                                  std::pair(".a", "alpha")};
    std::string words = buffer;
    for (const auto& [ending, colour] : channels) {
        if (words.ends_with(ending)) words.replace(words.size() - 2, 2, std::string(", ") + colour);
    }
    return replaced(replaced(in_words(words), ":", ", run "), "coc", "CoC");
}

std::string setting_text(const Catalog& catalog, const std::string& key, const Value& value) {
    const Declaration* declared = catalog.schema().find(key);
    std::string label = declared != nullptr && !declared->label.empty() ? declared->label : in_words(name_of(key));
    // A word in capitals, such as CoC, keeps them.
    if (label.size() > 1 && label.substr(1, 2) == lower_case(label.substr(1, 2))) label[0] = lower_case(label)[0];
    if (const auto* flag = std::get_if<bool>(&value)) return label + (*flag ? " on" : " off");
    if (declared != nullptr && declared->type == ValueType::choice && key != key::glass::design)
        return label + " " + in_words(value_text(value));
    const auto* number = std::get_if<double>(&value);
    if (number == nullptr) return (key == key::glass::design ? "" : label + " ") + file_name(value_text(value));
    if (key == key::lens::fstop) return fmt::format("f/{:.3g}", *number);
    if (key == key::lens::focal_length) return fmt::format("{:.4g} mm", *number);
    if (key == key::lens::focus)
        return *number >= infinite_distance ? "focus ∞" : "focus " + in_digits(*number, 3) + " m";
    const std::string unit = declared != nullptr ? declared->unit : "";
    return fmt::format("{} {:.5g}{}{}", label, *number, unit.empty() || unit == "°" ? "" : " ", unit);
}

/// The pane's own lens settings, and the shared ones from which another pane departs.
std::vector<std::string> lens_differences(const Catalog& catalog, const Pane& pane, const Document& document) {
    Settings told = Settings(pane.settings).take_group("lens");
    for (const Pane& other : document.panes) {
        for (const auto& [key, value] : Settings(other.settings).take_group("lens")) {
            const auto shared = document.settings.find(key);
            if (shared != document.settings.end() && shared->second != value) told.insert(*shared);
        }
    }
    const bool keeps_size = told.get_or(key::lens::keep_size, document.settings.get_or(key::lens::keep_size, false));
    told.erase(key::lens::keep_size);
    std::vector<std::string> parts;
    for (const auto& [key, value] : told) parts.push_back(setting_text(catalog, key, value));
    if (keeps_size && pane.settings.contains(key::lens::focal_length)) parts.emplace_back("same subject size");
    return parts;
}

std::string parameter_differences(const Catalog& catalog, const Pane& pane, const Document& document) {
    const std::vector<std::string> ids = split(pane.technique, '+');
    const auto differs = [&](const Settings::value_type& setting) {
        return std::ranges::any_of(document.panes, [&](const Pane& other) {
            return other.technique == pane.technique && std::ranges::count(other.settings, setting) == 0;
        });
    };
    std::vector<std::string> parts;
    std::vector<std::string> telling;
    for (const auto& [key, value] : pane.settings) {
        if (std::ranges::count(ids, group_of(key)) == 0 && group_of(key) != usual_tone_map) continue;
        parts.push_back(setting_text(catalog, key, value));
        if (differs({key, value})) telling.push_back(parts.back());
    }
    if (parts.size() <= 2) return join(parts, ", ");
    if (telling.empty() || telling.size() > 2) return fmt::format("{} parameters set", parts.size());
    return fmt::format("{}, and {} more", join(telling, ", "), parts.size() - telling.size());
}

/// The picture's folder, if another pane has one of the same name from elsewhere.
std::string telling_folder(const Pane& pane, const Document& document) {
    const std::string file = picture_file(pane);
    const bool has_namesake = std::ranges::any_of(document.panes, [&](const Pane& other) {
        return picture_file(other) != file && file_name(picture_file(other)) == file_name(file);
    });
    return has_namesake ? "in " + to_text(to_path(file).parent_path().filename()) : "";
}

}  // namespace

std::size_t selected_pane(const Settings& settings) {
    return settings.get_or(key::view::pane, "a")[0] - 'a';
}

std::vector<std::size_t> visible_panes(const Settings& settings) {
    const std::string layout = settings.get_or(key::view::layout, "wipe");
    const std::size_t selected = selected_pane(settings);
    if (layout == "grid" && settings.get_or(key::view::grid_panes, 4) == 3) return {0, 1, 2};
    if (layout == "grid") return {0, 1, 2, 3};
    if (layout == "wipe" || layout == "side_by_side") return {0, 1};
    if (layout == "error" && settings.get_or(key::view::error_against, "") == "other_pane")
        return {selected, selected ^ 1U};
    return {selected};
}

std::string pane_title(const Catalog& catalog, const Pane& pane) {
    if (std::string caption = pane.settings.get_or(key::pane::caption, ""); !caption.empty()) return caption;
    return (shows_picture(pane) ? file_name(picture_file(pane)) : catalog.title(pane.technique)) +
           (pane.buffer.empty() ? "" : " › " + buffer_words(pane.buffer));
}

std::string pane_detail(const Catalog& catalog, const Pane& pane, const Document& document) {
    if (!pane.settings.get_or(key::pane::caption, "").empty()) return "";
    if (shows_picture(pane)) return telling_folder(pane, document);
    std::vector<std::string> parts = lens_differences(catalog, pane, document);
    if (std::string parameters = parameter_differences(catalog, pane, document); !parameters.empty())
        parts.push_back(std::move(parameters));
    return join(parts, ", ");
}

std::vector<std::string> repeat_marks(const std::vector<std::string>& labels) {
    std::vector<std::string> marks;
    for (auto label = labels.begin(); label != labels.end(); ++label) {
        const auto number = std::count(labels.begin(), label + 1, *label);
        marks.push_back(std::ranges::count(labels, *label) > 1 ? fmt::format(" ({})", number) : "");
    }
    return marks;
}

std::vector<Pane> shown_panes(const Catalog& catalog, const Document& document, const Settings& settings) {
    std::vector<Pane> panes;
    for (const std::size_t index : visible_panes(settings)) panes.push_back(document.panes.at(index));
    if (settings.get(key::view::layout) == "error") {
        if (panes.size() == 1) panes.push_back(scored_against(catalog, settings, panes[0]));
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
    Settings parameters = document.settings.take_group("pane");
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
