#include "editor/model/actions.hpp"
#include "editor/panels/panels.hpp"
#include "settings/move_keys.hpp"
#include "view/move.hpp"

namespace doflab::editor {
namespace {

void rack_controls(Ui& ui) {
    using enum Editor::Picking;
    Editor& editor = ui.editor;
    begin_row("", "");
    const bool picking = editor.picking == rack_start || editor.picking == rack_end;
    if (toggle("Pick two points", picking)) editor.picking = picking ? nothing : rack_start;
    tooltip("Click two places in the picture, and the focus is pulled from one to the other in all panes.");
    for (const std::string& key : names_of(key::move::focus_from, key::move::focus_to)) setting_control(ui, key);
}

void key_controls(Editor& editor) {
    std::vector<MoveKey> keys = move_keys(editor.settings());
    for (std::size_t i = 0; i < keys.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        // Between its neighbours, so that the rows keep their order under the pointer.
        const double earliest = i > 0 ? keys[i - 1].time_s : 0;
        const double latest = i + 1 < keys.size() ? keys[i + 1].time_s : 3600;
        ImGui::SetNextItemWidth(px(70));
        bool changed =
            ImGui::DragScalar("##time", ImGuiDataType_Double, &keys[i].time_s, 0.02F, &earliest, &latest, "%.2f s");
        keys[i].time_s = std::clamp(keys[i].time_s, earliest, latest);
        tooltip("When the move reaches this key. Drag, or Ctrl+click to type.");
        ImGui::SameLine();
        if (ImGui::Button("Show")) {
            editor.leave_move();
            editor.settings().erase(key::lens::focus_point);
            editor.settings() = editor.settings().with(keys[i].settings);
        }
        ImGui::SameLine();
        if (ImGui::Button("Replace")) editor.attempt([&] { set_key(editor, i); });
        tooltip("With the present view.");
        ImGui::SameLine();
        if (ImGui::Button("Remove")) {
            keys.erase(keys.begin() + static_cast<std::ptrdiff_t>(i));
            changed = true;
        }
        if (changed) set_move_keys(editor.settings(), keys);
        ImGui::PopID();
    }
    if (ImGui::Button("Add this view as a key")) editor.attempt([&] { set_key(editor); });
    tooltip("Its camera, lens and exposure. Then change the view, and add another.");
}

}  // namespace

void play_row(Editor& editor) {
    Settings& settings = editor.settings();
    if (toggle(editor.player.playing() ? "Pause" : "Play", editor.player.playing(), px(64)))
        editor.player.playing() ? editor.player.stop() : editor.player.play(editor.playing_settings());
    tooltip("M");
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-px(23));
    const double seconds = move_seconds(editor.playing_settings());
    auto shown_s = static_cast<float>(seconds * settings.get_or(key::move::time, 0.0));
    if (ImGui::SliderFloat("##time", &shown_s, 0, static_cast<float>(seconds), "%.2f s")) {
        editor.player.stop();
        settings.set(key::move::time, std::clamp(shown_s / seconds, 0.0, 1.0));
    }
}

void move_panel(Ui& ui) {
    Editor& editor = ui.editor;
    if (setting_control(ui, key::move::kind)) editor.settings().erase(key::move::time);
    const std::string kind = editor.get(key::move::kind);
    if (kind == "none") return can_play(editor.playing_settings()) ? play_row(editor) : void();
    if (kind == "orbit") setting_control(ui, key::move::angle);
    if (kind == "dolly") setting_control(ui, key::move::approach);
    if (kind == "rack") rack_controls(ui);
    if (kind == "keys") key_controls(editor);
    for (const std::string& key : names_of(key::move::seconds, key::move::loop)) setting_control(ui, key);
    play_row(editor);
}

}  // namespace doflab::editor
