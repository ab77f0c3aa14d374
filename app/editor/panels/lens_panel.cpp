#include "base/names.hpp"
#include "editor/panels/ui.hpp"

namespace doflab::editor {
namespace {

void rack_controls(Editor& editor) {
    RackFocus& rack = editor.rack;
    if (toggle("Pick two points", rack.picking())) rack.picking() ? rack.stop() : rack.start_picking();
    tooltip("Click two places in the picture, and the focus is pulled from one to the other in all panes.");
    ImGui::SameLine();
    ImGui::BeginDisabled(rack.points_m().size() < 2);
    if (toggle(rack.playing() ? "Stop" : "Play", rack.playing(), px(56)))
        rack.playing() ? rack.stop() : rack.play(editor.now_s());
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::Checkbox("Loop", &rack.loop);
    tooltip("Back and forth until stopped, or just once.");

    static const Declaration duration{.key = "duration",
                                      .label = "Duration",
                                      .range = {0.3, 8},
                                      .limits = {0.1, 600},
                                      .unit = "s",
                                      .help = "How long one pull takes."};
    const double usual = RackFocus().seconds;
    Settings set;
    if (rack.seconds != usual) set[duration.key] = double{rack.seconds};
    if (control(duration, double{rack.seconds}, set))
        rack.seconds = static_cast<float>(set.get_or(duration.key, usual));
}

}  // namespace

bool setting_control(Ui& ui, const std::string& key) {
    Editor& editor = ui.editor;
    const bool changed = control(core_schema().at(key), editor.value(key), editor.settings());
    if (key != "lens.focus") return changed;
    if (changed) {
        editor.rack.stop();
        editor.settings().erase("lens.focus_point");
    }
    if (const std::string held = editor.bench ? focus_held_back(editor.bench->view()) : ""; !held.empty())
        paragraph(as_sentence(held), Face::small, colors::accent);
    return changed;
}

void lens_panel(Ui& ui) {
    const Shot& shot = ui.editor.bench->view().shot;
    paragraph("Lens", Face::bold);
    ImGui::SameLine();
    paragraph(fmt::format("blurs infinity by {:.1f} px", shot.blur_at_infinity_px()), Face::regular, colors::dim);
    tooltip("The radius of the circle of confusion of something very far away.");
    for (const char* key : {"lens.focus", "lens.fstop", "lens.focal_length"}) setting_control(ui, key);
    if (shot.lens.fstop < 0.25 && ui.editor.has_geometry()) {
        paragraph("No real lens opens this far. If the model is not really this large, set its scale under Scene.",
                  Face::small, colors::dim);
    }
    if (fold("Aperture shape and sensor")) {
        for (const char* key : {"lens.blades", "lens.rotation", "lens.squeeze", "lens.sensor_height"})
            setting_control(ui, key);
    }
    if (fold("Rack focus")) rack_controls(ui.editor);
}

}  // namespace doflab::editor
