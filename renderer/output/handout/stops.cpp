#include "output/handout/stops.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "optics/masks.hpp"
#include "pipeline/panes.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

double to_two_digits(double value) {
    return parse_number(fmt::format("{:.2g}", value)).value_or(value);
}

/// Across the slider's range, or as much of a logarithmic one as is near the present value.
std::vector<Value> numbers_round(const Declaration& declaration, double present) {
    const int count = declaration.key == key::move::time ? 17 : 7;
    const bool scales = declaration.logarithmic && present > 0;
    const double low = std::min(present, std::max(declaration.range.low, scales ? present / 8 : -1e9));
    const double high = std::max(present, std::min(declaration.range.high, scales ? present * 8 : 1e9));
    std::set<double> stops{present};
    const auto offer = [&](double value) {
        if (declaration.type == ValueType::integer) value = std::round(value);
        const double least_gap = 0.02 * (scales ? present : high - low);
        if (value >= low && value <= high && std::abs(value - present) > least_gap) stops.insert(value);
    };
    for (int i = 0; i < count; ++i) {
        const double along = i / (count - 1.0);
        const double value = scales ? low * std::pow(high / low, along) : std::lerp(low, high, along);
        offer(scales || low == 0 ? std::clamp(to_two_digits(value), low, high) : value);
    }
    if (declaration.fallback) offer(std::get<double>(*declaration.fallback));
    return {stops.begin(), stops.end()};
}

std::vector<Value> values_round(const Declaration& declaration, const Value& present) {
    if (declaration.is_numeric()) return numbers_round(declaration, std::get<double>(present));
    if (declaration.type == ValueType::flag) return {false, true};
    std::vector<std::string> names = declaration.choices;
    if (declaration.key == key::lens::mask) names = bundled_masks();
    if (declaration.key == key::glass::design) names = bundled_designs();
    std::vector<Value> values(names.begin(), names.end());
    if (std::ranges::count(values, present) == 0) values.insert(values.begin(), present);
    return values;
}

std::string stop_text(const Declaration& declaration, const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "on" : "off";
    if (const auto* number = std::get_if<double>(&value))
        return fmt::format("{:.4g}{}{}", *number, declaration.unit.empty() || declaration.unit == "°" ? "" : " ",
                           declaration.unit);
    return to_text(to_path(value_text(value)).filename());
}

/// Where the editor's control would put a change; null if no pane has its technique.
Settings* home_of(Document& document, const std::string& key) {
    Pane* pane = &document.panes.at(selected_pane(document.settings));
    if (core_schema().find(key) != nullptr) return pane->settings.contains(key) ? &pane->settings : &document.settings;
    pane = pane_with(document, group_of(key));
    return pane != nullptr ? &pane->settings : nullptr;
}

Value present_value(const Lab& lab, Document document, const Declaration& declaration) {
    const std::string& key = declaration.key;
    if (const Pane* pane = pane_with(document, group_of(key)); pane != nullptr && core_schema().find(key) == nullptr) {
        const View view = pane_view(lab.shot().view(), *pane);
        return Scope(lab.catalog().find(group_of(key))->manifest, view.setup, view.settings).parameters().at(key);
    }
    const Settings all = lab.view().settings.with(*home_of(document, key));
    if (all.contains(key)) return all.at(key);
    if (key == key::view::subject) return subject_depth_m(lab.view());
    return declaration.is_numeric() ? Value(declaration.range.low) : Value("none");
}

}  // namespace

double subject_depth_m(const View& view) {
    return view.settings.get_or(key::view::subject,
                                3 * std::min<double>(view.setup.lens.focus_m, view.setup.camera.far_m));
}

Slider slider_for(Lab& lab, const Document& document, const std::string& key) {
    const Declaration& declaration = lab.catalog().schema().at(key);
    Slider slider{.label = declaration.label};
    if (Document copy = document; home_of(copy, key) == nullptr || group_of(key) == "input") return slider;
    const Value present = present_value(lab, document, declaration);
    for (const Value& value : values_round(declaration, present)) {
        Document changed = document;
        if (value == present) {
            slider.start = slider.stops.size();
        } else {
            try {
                (*home_of(changed, key))[key] = declaration.check(value);
                if (key == key::lens::focus) changed.settings.erase(key::lens::focus_point);
                resolve_view(*lab.input(), changed.settings);
            } catch (const UsageError&) {
                continue;
            }
        }
        slider.stops.push_back({stop_text(declaration, value), std::move(changed)});
    }
    if (slider.stops.size() < 2) slider.stops.clear();
    return slider;
}

}  // namespace doflab
