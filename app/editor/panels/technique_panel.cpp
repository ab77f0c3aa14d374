#include "base/names.hpp"
#include "editor/model/actions.hpp"
#include "editor/model/jobs.hpp"
#include "editor/model/stack.hpp"
#include "editor/panels/panels.hpp"
#include "image/read.hpp"
#include "pipeline/panes.hpp"
#include "pipeline/reference_pane.hpp"
#include "scoring/fit.hpp"

namespace doflab::editor {
namespace {

void pane_buttons(Ui& ui) {
    const std::string layout = ui.editor.get(key::view::layout);
    const std::size_t count = layout == "wipe" || layout == "side_by_side" ? 2 : max_panes;
    for (std::size_t index = 0; index < count; ++index) {
        if (toggle(pane_letter(index), index == ui.editor.pane_index(), px(26))) select_pane(ui, index);
        tooltip("The pane that these controls and the keys act on. Each has its own technique and parameters.");
        ImGui::SameLine(0, px(index + 1 < count ? 2 : 6));
    }
}

void preset_row(Pane& pane, const Technique& technique) {
    const Settings own = Settings(pane.settings).take_group(technique.id);
    std::vector<std::string> names{technique.effect == usual_effect ? "follow the lens" : "defaults"};
    std::string shown = own.empty() ? names[0] : "your own";
    for (const Preset& preset : technique.presets) {
        std::ranges::replace(names.emplace_back(preset.name), '_', ' ');
        if (own == preset.settings) shown = names.back();
    }
    begin_row("Preset", "Following the lens, each parameter takes the value that brings the technique nearest to it.");
    if (const auto picked = pick("##preset", shown, names)) {
        pane.settings.take_group(technique.id);
        if (*picked > 0) pane.settings = pane.settings.with(technique.presets[*picked - 1].settings);
    }
}

void technique_controls(Ui& ui, Pane& pane, const Technique& technique) {
    paragraph(technique.summary, Face::small, colors::dim);
    if (const auto problem = ui.editor.catalog.problems().find(technique.folder);
        problem != ui.editor.catalog.problems().end()) {
        paragraph("Its code has an error, so the version before it is running.", Face::small, colors::error);
    }
    if (technique.draws && technique.draws->from == DrawsFrom::glass) setting_control(ui, key::glass::design);
    if (technique.draws && std::ranges::count(technique.draws->count.names(), key::reference::samples) > 0)
        setting_control(ui, key::reference::samples);
    if (const Effect* effect = ui.editor.catalog.find_effect(technique.effect)) {
        for (const std::string& key : effect->settings) setting_control(ui, key);
    }
    if (technique.works_on == WorksOn::light_to_screen) tone_plot(ui);
    if (!technique.parameters.empty()) preset_row(pane, technique);
    const std::optional<Scope> scope = scope_of(ui, pane, technique);
    if (!scope) return;
    if (scope->capped()) {
        paragraph(fmt::format("At its cap: the lens asks for {:.1f} px of blur, and this technique stops at {:.1f}.",
                              scope->number("lens.blur_px"), scope->cap_px().value_or(0)),
                  Face::small, colors::accent);
    }
    for (const bool what_if : {false, true}) {
        if (std::ranges::count(technique.parameters, what_if, &Parameter::what_if) == 0 ||
            (what_if && !fold("What if…", true)))
            continue;
        for (const Parameter& parameter : technique.parameters) {
            if (parameter.what_if == what_if) parameter_control(ui, pane, parameter, *scope);
        }
    }
    if ((!technique.origin.empty() || !technique.faults.empty()) && fold("Origin and known faults")) {
        paragraph(technique.origin, Face::small);
        for (const std::string& fault : technique.faults) paragraph("• " + fault, Face::small, colors::dim);
    }
}

void file_row(Ui& ui, const Parameter& parameter, const std::string& file) {
    const Declaration& declaration = parameter.declaration;
    ImGui::PushID(declaration.key.c_str());
    begin_row(declaration.label, declaration.help);
    const auto picked = pick("##file", file.empty() ? "none" : to_text(to_path(file).filename()), {"none", "a file…"});
    ImGui::PopID();
    if (picked == 0) ui.editor.pane().settings[declaration.key] = "";
    if (picked != 1) return;
    const bool is_table = parameter.file == Parameter::File::table;
    ui.dialogs.ask_for_file({is_table ? "Open a table" : "Open a picture",
                             is_table ? std::vector<std::string>{".cube"} : picture_extensions(), "",
                             [&editor = ui.editor, key = declaration.key](const Path& chosen) {
                                 editor.pane().settings[key] = absolute_setting(key, to_text(chosen), {});
                             }});
}

void action_buttons(Ui& ui) {
    Editor& editor = ui.editor;
    const float width = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
    const bool has_reference = editor.has_reference(editor.pane());
    const bool is_lens =
        reference_for(editor.catalog, editor.pane()).technique == editor.catalog.truth_of(usual_effect);
    ImGui::BeginDisabled(!has_reference || fittable_parameters(editor.catalog, editor.pane()).empty());
    if (ImGui::Button(is_lens ? "Fit to real lens" : "Fit to the truth", {width, 0}))
        editor.attempt([&] { start_fit(editor); });
    tooltip(has_reference ? "Tunes this pane's parameters until its picture is as near the real thing as it can get."
            : !has_truth(editor.catalog, editor.pane())
                ? "No effect of this stack has a truth to fit it to."
                : "The real thing needs a scene's geometry, which a picture with depth lacks.");
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (ImGui::Button("Edit its code", {width, 0})) edit_code(ui);
    tooltip("Its shaders and its manifest. Typing in one of doflab's own gives you a copy.");
}

}  // namespace

std::optional<Scope> scope_of(Ui& ui, const Pane& pane, const Technique& technique) {
    const View view = ui.editor.shown().view_of(pane);
    try {
        return Scope(technique, view.setup, view.settings);
    } catch (const UsageError&) {
        return std::nullopt;
    }
}

void parameter_control(Ui& ui, Pane& pane, const Parameter& parameter, const Scope& scope) {
    if (parameter.file != Parameter::File::none)
        return file_row(ui, parameter, scope.parameters().text(parameter.declaration.key));
    const bool follows = parameter.follows && !ui.editor.shown().view().settings.contains(parameter.declaration.key);
    control(parameter.declaration, scope.parameters().at(parameter.declaration.key), pane.settings,
            follows ? Link::follows : Link::none, values_at_start(ui.editor, pane.settings));
}

std::string lack_for(const Editor& editor, const Technique& technique) {
    if (!gl::can_store(gl::Stage::compute) && std::ranges::any_of(technique.passes, &Pass::is_compute))
        return gl::no_compute;
    if (editor.has_geometry() || Scope(technique, {}, {}).draws() == 0) return "";
    return "It needs a scene's geometry, which a picture with depth lacks.";
}

void technique_items(Ui& ui) {
    Editor& editor = ui.editor;
    const Techniques& numbered = editor.catalog.techniques();
    std::string family;
    for (const auto& loaded : alternatives_to(editor.catalog, editor.stage())) {
        const Technique& technique = loaded->manifest;
        if (std::exchange(family, technique.family) != technique.family) paragraph(family, Face::small, colors::dim);
        const auto number = static_cast<int>(std::ranges::find(numbered, loaded) - numbered.begin()) + 1;
        const std::string key = number <= 9 ? std::to_string(number) : "";
        const std::string lack = lack_for(editor, technique);
        ImGui::PushID(number);
        ImGui::Indent(px(10));
        if (ImGui::MenuItem(label(technique.title).c_str(), lack == gl::no_compute ? "desktop only" : key.c_str(),
                            editor.stage() == technique.id && !shows_picture(editor.pane()), lack.empty())) {
            choose_technique(editor, technique.id);
        }
        tooltip(lack.empty() ? technique.summary : lack);
        ImGui::Unindent(px(10));
        ImGui::PopID();
    }
    picture_item(ui);
}

void technique_panel(Ui& ui) {
    Editor& editor = ui.editor;
    if (editor.get(key::view::layout) == "error") setting_control(ui, key::view::error_against);
    pane_buttons(ui);
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo(
            "##technique",
            label(shows_picture(editor.pane()) ? "A picture of your own" : editor.catalog.title(editor.stage()))
                .c_str(),
            ImGuiComboFlags_HeightLargest)) {
        technique_items(ui);
        ImGui::EndCombo();
    }
    Pane& pane = editor.pane();
    if (shows_picture(pane)) return picture_controls(ui);
    const bool is_stack = stages_of(editor.catalog, pane).size() > 1;
    // A lone technique's sliders come first. In a stack, the list says whose they are.
    if (is_stack) stack_list(ui);
    technique_controls(ui, pane, editor.catalog.chain(editor.stage()).front()->manifest);
    if (!is_stack) stack_list(ui);
    caption_row(pane);
    action_buttons(ui);
}

}  // namespace doflab::editor
