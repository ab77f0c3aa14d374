#include "scoring/fault_search.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "input/fault_views.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/reference_pane.hpp"
#include "scoring/fault_measures.hpp"
#include "scoring/plain_picture.hpp"

namespace doflab {
namespace {

/// Unless an effect's view says otherwise, it is plain colours on black, and a pixel is a centimetre at 2 m.
Settings over_plain_view(const Settings& view) {
    const Settings plain{{key::frame::width, 128.0},
                         {key::frame::height, 96.0},
                         {key::camera::position, glm::dvec3(0)},
                         {key::camera::target, glm::dvec3(0, 0, -2)},
                         {key::lens::focal_length, 50.0},
                         {key::lens::focus, 2.0},
                         {key::scene::scale, 1.0},
                         {key::scene::stage, "none"},
                         {key::scene::up, "y"},
                         {key::scene::shading, "unlit"},
                         {key::scene::background, glm::dvec3(0)},
                         {key::scene::antialiasing, "off"},
                         {key::display::exposure, 0.0}};
    return plain.with(view);
}

}  // namespace

Image8 FaultReport::close_up(const Finding& finding) const {
    const Image& picture = pictures.at(finding.picture).picture;
    const Image8 shown = plain_picture(picture, picture.channels == 1 ? Show::mask : Show::color, 1);
    const glm::ivec2 whole(picture.width, picture.height);
    const glm::ivec2 size = glm::min(whole, glm::ivec2(96, 64));
    Image8 part(size.x, size.y, 3);
    const bool in_middle = glm::all(glm::lessThan(glm::abs(finding.place - whole / 2), size / 2));
    const glm::ivec2 corner =
        in_middle ? (whole - size) / 2 : glm::clamp(finding.place - size / 2, glm::ivec2(0), whole - size);
    for (int y = 0; y < size.y; ++y) std::copy_n(shown.at(corner.x, corner.y + y), 3 * size.x, part.at(0, y));
    return part;
}

const Effect& effect_with_faults(const Catalog& catalog, const Pane& pane) {
    const Effect* found = nullptr;
    bool has_effect = false;
    for (const auto& technique : catalog.chain(pane.technique)) {
        const Effect* effect = catalog.find_effect(technique->manifest.effect);
        has_effect = has_effect || effect != nullptr;
        if (effect != nullptr && !effect->faults.empty()) found = effect;
    }
    if (found == nullptr && has_effect)
        fail<UsageError>("the effect of {} lists no faults to look for", pane.technique);
    return found != nullptr ? *found : catalog.effect(usual_effect);
}

std::string faults_table_head(const Effect& effect) {
    std::string names = "| technique |";
    std::string rule = "|---|";
    for (const FaultRule& fault : effect.faults) {
        names += fmt::format(" `{}` |", fault.name);
        rule += ":-:|";
    }
    return names + "\n" + rule + "\n";
}

std::string faults_table_row(const std::string& technique, const FaultReport& report) {
    std::string row = "| `" + technique + "` |";
    for (const Finding& finding : report.findings) row += finding.ok ? " |" : " ✗ |";
    return row + "\n";
}

Pane for_fault_views(const Catalog& catalog, Pane pane) {
    std::erase_if(pane.settings, [&](const auto& setting) {
        const Declaration* declaration = catalog.schema().find(setting.first);
        return declaration == nullptr || core_schema().find(setting.first) != nullptr || declaration->unit == "m" ||
               declaration->unit == "px";
    });
    pane.buffer.clear();
    return pane;
}

Task FaultSearch::draw(Settings view, Pane pane, Image& picture) {
    constexpr double truths_samples = 128;
    view.try_emplace(key::reference::samples, truths_samples);
    if (lab_ && lab_->input()->source == source_settings(view)) {
        lab_->configure(view);
    } else {
        Progress unwatched;
        lab_ = std::make_unique<Lab>(catalog_, load_input(view, catalog_.schema(), unwatched), view);
    }
    Pipeline pipeline;
    co_yield pipeline.finish(*lab_, pane);
    picture = pipeline.shown().read();
}

Task FaultSearch::find_built_in(const FaultRule& rule, const Pane& pane, FaultReport& report) {
    const auto fault = std::ranges::find(faults(), rule.name, &Fault::name);
    if (fault == faults().end())
        fail("{}: doflab has no check named {:.80}. Write a table with a view and a measure", rule.place, rule.name);
    std::vector<std::size_t> indices;
    for (const std::string& view : fault->views) {
        indices.push_back(std::ranges::find(report.pictures, view, &FaultReport::Evidence::name) -
                          report.pictures.begin());
        if (indices.back() < report.pictures.size()) continue;
        FaultReport::Evidence& made =
            report.pictures.emplace_back(FaultReport::Evidence{view, fault_view_settings(view)});
        co_yield draw(made.view, pane, made.picture);
    }
    std::vector<Evidence> evidence;
    evidence.reserve(indices.size());
    for (const std::size_t index : indices)
        evidence.push_back({report.pictures[index].name, &report.pictures[index].picture, fault_blur_px});
    Finding& finding = report.findings.emplace_back(fault->judge(evidence));
    finding.picture = indices[finding.picture];
    report.holds_when.emplace_back(fault->holds_when);
}

Task FaultSearch::find_by_measure(const Effect& effect, const FaultRule& rule, const Pane& pane, FaultReport& report) {
    FaultReport::Evidence made{rule.view, over_plain_view(effect.views.at(rule.view))};
    Pane own = pane;
    Pane right = rule.against == "truth" ? reference_for(catalog_, pane) : pane;
    if (rule.against == "frame") right = Pane{"none"};
    own.buffer = right.buffer = rule.buffer;
    const auto other_view = effect.views.find(rule.against);
    const Settings right_view = other_view != effect.views.end() ? over_plain_view(other_view->second) : made.view;
    Image wanted;
    co_yield draw(made.view, own, made.picture);
    co_yield draw(right_view, right, wanted);
    Finding finding = judge_finite(made.picture);
    if (finding.ok) finding = judge_by_measure(rule, made.picture, wanted);
    finding.name = rule.name;
    finding.threshold = rule.limit;
    finding.picture = report.pictures.size();
    report.pictures.push_back(std::move(made));
    report.findings.push_back(std::move(finding));
    report.holds_when.push_back(rule.holds_when);
}

Task FaultSearch::find(Effect effect, Pane pane, FaultReport& report) {
    report = {};
    for (const FaultRule& rule : effect.faults) {
        if (rule.measure == FaultRule::Measure::built_in) {
            co_yield find_built_in(rule, pane, report);
        } else {
            co_yield find_by_measure(effect, rule, pane, report);
        }
    }
}

}  // namespace doflab
