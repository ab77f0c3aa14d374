// The selected pane's stack: its stages in order, and the gallery to add more from.
#include <algorithm>

#include "editor/model/stack.hpp"
#include "editor/panels/panels.hpp"
#include "scoring/tone_plot.hpp"

namespace doflab::editor {
namespace {

void gallery(Ui& ui, const std::vector<Stage>& stages) {
    Editor& editor = ui.editor;
    const auto group = [&](const std::string& effect, const std::string& title, const std::string& summary) {
        Techniques own = editor.catalog.by_family();
        std::erase_if(own,
                      [&](const auto& one) { return one->manifest.effect != effect || one->manifest.id == "none"; });
        const auto item = [&](const Technique& technique) {
            const std::string lack = lack_for(editor, technique);
            const bool is_there = std::ranges::count(stages, technique.id, &Stage::id) > 0;
            ImGui::PushID(technique.id.c_str());
            if (ImGui::MenuItem(label(technique.title).c_str(), nullptr, is_there, lack.empty() && !is_there)) {
                editor.attempt([&] { add_stage(editor.catalog, editor.pane(), technique.id); });
                editor.wanted_stage = technique.id;
            }
            tooltip(lack.empty() ? technique.summary : lack);
            ImGui::PopID();
        };
        if (own.empty() || !ImGui::BeginMenu(label(title).append("##" + effect).c_str())) return;
        ImGui::PushTextWrapPos(px(260));
        ImGui::TextColored(ImColor(colors::dim), "%s", summary.c_str());
        ImGui::PopTextWrapPos();
        for (const auto& technique : own) item(technique->manifest);
        ImGui::EndMenu();
    };
    for (const Effect& effect : editor.catalog.effects()) group(effect.id, effect.title, effect.summary);
    group("", no_family, "These name no effect.");
    ImGui::Separator();
    if (ImGui::MenuItem("The whole stack")) editor.attempt([&] { editor.pane() = whole_stack(editor.catalog); });
    tooltip("Gives this pane the better technique of each effect, set with a light hand.");
}

/// The buffer that holds the picture after that stage; "" for the last that runs, or one that has no result.
std::string picture_after(const Pane& pane, const Technique& technique) {
    const bool is_last = pane.technique == technique.id || pane.technique.ends_with("+" + technique.id);
    return is_last || technique.passes.empty() ? "" : technique.id + "/result";
}

void stage_row(Ui& ui, std::vector<Stage> stages, std::size_t index) {
    Editor& editor = ui.editor;
    Pane& pane = editor.pane();
    const Stage stage = stages[index];
    const Technique& technique = editor.catalog.chain(stage.id).front()->manifest;
    bool changed = ImGui::Checkbox("##on", &stages[index].on);
    tooltip("Switches this stage off, and keeps its place and its settings.");
    ImGui::SameLine(0, px(8));
    const float top = ImGui::GetCursorScreenPos().y;
    const float height = ImGui::GetFrameHeight();
    ImGui::PushStyleColor(ImGuiCol_Text, stage.on ? colors::text : colors::dim);
    if (ImGui::Selectable(label(technique.title).c_str(), editor.stage() == stage.id, 0,
                          {ImGui::GetContentRegionAvail().x - px(78), 0}))
        editor.wanted_stage = stage.id;
    ImGui::PopStyleColor();
    const bool is_dragged = ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left);
    if (!is_dragged) tooltip("Click for its sliders and its code. Drag it up or down to change the order.");
    ImGui::SameLine(0, px(6));
    const std::string after = picture_after(pane, technique);
    ImGui::BeginDisabled(!stage.on);
    if (toggle("See", stage.on && !after.empty() && pane.buffer == after, px(44)))
        pane.buffer = pane.buffer == after ? "" : after;
    ImGui::EndDisabled();
    tooltip("Shows the picture as it is after this stage.");
    ImGui::SameLine(0, px(2));
    if (ImGui::Button("×", {px(24), 0})) {
        stages.erase(stages.begin() + static_cast<std::ptrdiff_t>(index));
        changed = true;
    }
    tooltip("Takes this stage out.");
    if (changed) editor.attempt([&] { set_stages(editor.catalog, pane, stages); });

    const float below_top = ImGui::GetIO().MousePos.y - top;
    const float gap = ImGui::GetStyle().ItemSpacing.y;
    const bool up = below_top < -gap && index > 0;
    if (changed || !is_dragged || !(up || (below_top > height + gap && index + 1 < stages.size()))) return;
    editor.wanted_stage = stage.id;
    editor.attempt([&] { move_stage(editor.catalog, pane, index, up ? index - 1 : index + 1); });
}

}  // namespace

void stack_list(Ui& ui) {
    const std::vector<Stage> stages = stages_of(ui.editor.catalog, ui.editor.pane());
    const bool is_listed = stages.size() > 1 || !stages[0].on;
    for (std::size_t index = 0; is_listed && index < stages.size(); ++index) {
        // By its technique, so that a dragged row keeps its id. One that is there twice is counted.
        const auto earlier = std::count_if(stages.begin(), stages.begin() + static_cast<std::ptrdiff_t>(index),
                                           [&](const Stage& other) { return other.id == stages[index].id; });
        ImGui::PushID(fmt::format("{} {}", stages[index].id, earlier).c_str());
        stage_row(ui, stages, index);
        ImGui::PopID();
    }
    if (ImGui::Button("Add a stage…", {-1, 0})) ImGui::OpenPopup("gallery");
    tooltip("Another effect for this pane, such as fog or a grade. It goes to its usual place in the stack.");
    if (!ImGui::BeginPopup("gallery")) return;
    gallery(ui, stages);
    ImGui::EndPopup();
}

void tone_plot(Ui& ui) {
    Editor& editor = ui.editor;
    const Pipeline* pipeline = editor.ready() ? editor.shown().pipeline(editor.pane_index()) : nullptr;
    if (pipeline == nullptr) return;
    Techniques stack = editor.catalog.chain_to_run(editor.pane().technique);
    stack.push_back(editor.catalog.find(editor.catalog.bundled_id(usual_tone_map)));  // if it has none, the display's
    TonePlot& plot = editor.shown().tone_plot;
    plot.update(*pipeline, stack, editor.shown().view_of(editor.pane()));

    const vec2 corner = from_im(ImGui::GetCursorScreenPos());
    const Rect whole{corner, corner + vec2(ImGui::GetContentRegionAvail().x, px(112))};
    ImGui::Dummy(im(whole.size()));
    tooltip(
        "The line is the curve: how bright the screen is for each amount of light. The grey hill shows how much of the "
        "frame has that light. Each step to the right doubles it.");
    const Painter painter(whole);
    const Rect area{whole.min, whole.max - vec2(0, px(16))};
    painter.fill(area, colors::well);
    const auto point = [&](float step, float value) {
        return area.at({step / TonePlot::steps, 1 - 0.96F * std::clamp(value, 0.0F, 1.0F)});
    };
    for (int step = 0; step < TonePlot::steps; ++step) {
        const auto x = static_cast<float>(step);
        painter.fill({point(x, 0.8F * std::sqrt(plot.histogram.at(step))), point(x + 1, 0)}, colors::line);
    }
    for (const auto& [stops, text] : {std::pair(-8.0F, "1/256"), {-4.0F, "1/16"}, {0.0F, "light of 1"}, {4.0F, "16"}}) {
        const vec2 foot =
            area.at({(stops - TonePlot::least_stops) / (TonePlot::most_stops - TonePlot::least_stops), 1});
        painter.line(foot, foot - vec2(0, stops == 0 ? area.size().y : px(4)), colors::dim, 1);
        painter.text(text, foot + vec2(0, px(1)), {0.5, 0}, colors::dim, Face::small);
    }
    for (int step = 1; step < TonePlot::steps; ++step) {
        const auto x = static_cast<float>(step);
        painter.line(point(x - 0.5F, plot.curve.at(step - 1)), point(x + 0.5F, plot.curve.at(step)), colors::accent, 2);
    }
}

}  // namespace doflab::editor
