#include "base/names.hpp"
#include "editor/model/stack.hpp"
#include "editor/panels/panels.hpp"
#include "optics/masks.hpp"
#include "pipeline/panes.hpp"
#include "view/lens_settings.hpp"
#include "view/notices.hpp"

namespace doflab::editor {
namespace {

/// Where a change to that setting goes: to the selected pane, once that has a lens of its own.
Settings& home_of(Editor& editor, const std::string& key) {
    const bool own = can_differ_by_pane(key) && (key == key::glass::design || editor.pane_has_own_lens());
    return own ? editor.pane().settings : editor.settings();
}

/// For a setting that is a bundled thing's name, or a file.
void named_row(Ui& ui, const std::string& key, std::vector<std::string> names,
               const std::vector<std::string>& extensions) {
    const Declaration& declaration = core_schema().at(key);
    const std::string value = selected_view(ui).settings.get_or<std::string>(key, names[0]);
    names.emplace_back("a file…");
    ImGui::PushID(key.c_str());
    begin_row(declaration.label, declaration.help);
    const auto picked = pick("##name", to_text(to_path(value).filename()), names);
    ImGui::PopID();
    if (!picked) return;
    const auto choose = [&ui, key](const Path& chosen) { home_of(ui.editor, key)[key] = to_text(chosen); };
    *picked + 1 < names.size() ? choose(names[*picked])
                               : ui.dialogs.ask_for_file({declaration.label, extensions, "", choose});
}

void sensor_controls(Ui& ui, const Lens& lens) {
    // Heights in mm, of the whole sensor.
    constexpr std::array<std::pair<const char*, double>, 7> sensors{{{"medium format", 33},
                                                                     {"full frame", 24},
                                                                     {"APS-C", 15.6},
                                                                     {"Super 35", 14},
                                                                     {"Four Thirds", 13},
                                                                     {"1 inch", 8.8},
                                                                     {"phone", 5}}};
    const double height_mm = ui.editor.get(key::lens::sensor_height);
    std::vector<std::string> names;
    std::string shown = "your own";
    for (const auto& [name, height] : sensors) {
        names.emplace_back(name);
        if (height == height_mm) shown = name;
    }
    begin_row("Sensor", "Sets the sensor's height. The same lens sees less on a smaller one.");
    if (const auto picked = pick("##sensor", shown, names))
        ui.editor.settings()[key::lens::sensor_height] = sensors.at(*picked).second;
    setting_control(ui, key::lens::sensor_height);
    const double crop = 24 / height_mm;
    if (crop != 1)
        paragraph(fmt::format("On full frame, {} at f/{} takes the same picture.",
                              quantity(1000 * lens.focal_length_m * crop, "mm"), quantity(lens.fstop * crop)),
                  Face::small, colors::dim);
    control(core_schema().at(key::lens::sharp_limit), 2 * lens.acceptable_blur * height_mm, ui.editor.settings());
}

void own_lens_row(Editor& editor) {
    bool own = editor.pane_has_own_lens();
    if (ImGui::Checkbox(fmt::format("Pane {} has a lens of its own", pane_letter(editor.pane_index())).c_str(), &own)) {
        editor.pane().settings.take_group("lens");
        if (own) editor.pane().settings[key::lens::fstop] = editor.value(key::lens::fstop);
    }
    tooltip(
        "Then the focus, the aperture and the focal length change this pane alone, and it is scored against its own "
        "lens.");
}

}  // namespace

View selected_view(Ui& ui) {
    return ui.editor.shown().view_of(ui.editor.pane());
}

const Settings& values_at_start(Editor& editor, const Settings& home) {
    static const Settings none;
    if (editor.lesson() == nullptr) return none;
    const Document& step = editor.session.clean();
    for (std::size_t index = 0; index < step.panes.size(); ++index) {
        if (&home == &editor.session.document.panes[index].settings) return step.panes[index].settings;
    }
    return step.settings;
}

bool setting_control(Ui& ui, const std::string& key) {
    Editor& editor = ui.editor;
    if (key == key::lens::mask || key == key::glass::design) {
        std::vector<std::string> names = key == key::lens::mask ? bundled_masks() : bundled_designs();
        if (key == key::lens::mask) names.insert(names.begin(), "none");
        named_row(ui, key, names,
                  key == key::lens::mask ? mask_extensions()
                                         : std::vector<std::string>{".dat", ".zmx", ".txt", ".csv", ".tsv"});
        return false;
    }
    Settings& home = home_of(editor, key);
    const bool changed = control(core_schema().at(key),
                                 &home != &editor.settings() && home.contains(key) ? home.at(key) : editor.value(key),
                                 home, Link::none, values_at_start(editor, home));
    if (&home != &editor.settings()) return changed;
    if (changed && editor.can_show() && editor.shown().view().unmoved.contains(key)) {
        auto chosen = home.extract(key);
        editor.leave_move();
        home.erase(key);
        home.insert(std::move(chosen));
    }
    if (changed && key == key::move::time) editor.player.stop();
    if (key != key::lens::focus) return changed;
    if (changed) editor.settings().erase(key::lens::focus_point);
    if (const std::string held = editor.can_show() ? focus_held_back(editor.shown().view()) : ""; !held.empty())
        paragraph(as_sentence(held), Face::small, colors::accent);
    return changed;
}

void use_as_mask(Editor& editor, const Path& picture) {
    home_of(editor, key::lens::mask).set(key::lens::mask, absolute_setting(key::input::color, to_text(picture), {}));
}

void lens_panel(Ui& ui) {
    if (!ui.editor.has_depth()) return;
    const Document& document = ui.editor.session.document;
    if (std::ranges::none_of(visible_panes(document.settings),
                             [&](std::size_t pane) { return lens_matters(ui.editor.catalog, document.panes[pane]); })) {
        setting_control(ui, key::lens::focal_length);
        if (fold("Move: orbit, rack focus, keys")) move_panel(ui);
        return;
    }
    const CameraSetup setup = selected_view(ui).setup;
    paragraph(ui.editor.pane_has_own_lens() ? "Lens of " + pane_letter(ui.editor.pane_index()) : "Lens", Face::bold);
    ImGui::SameLine();
    paragraph(fmt::format("blurs infinity by {:.1f} px", setup.blur_at_infinity_px()), Face::regular, colors::dim);
    tooltip("The radius of the circle of confusion of something very far away.");
    for (const std::string& key : names_of(key::lens::focus, key::lens::fstop, key::lens::focal_length))
        setting_control(ui, key);
    if (ui.editor.pane().settings.contains(key::lens::focal_length) && ui.editor.has_geometry())
        setting_control(ui, key::lens::keep_size);
    if (setup.lens.fstop < 0.25 && ui.editor.has_geometry()) {
        paragraph("No real lens opens this far. If the model is not really this large, set its scale under Scene.",
                  Face::small, colors::dim);
    }
    if (fold("Aperture, tilt and sensor")) {
        own_lens_row(ui.editor);
        setting_control(ui, key::lens::mask);
        if (!setup.lens.mask) setting_control(ui, key::lens::blades);
        if (setup.lens.blades >= 3) setting_control(ui, key::lens::roundness);
        for (const std::string& key :
             names_of(key::lens::rotation, key::lens::squeeze, key::lens::cat_eye, key::lens::tilt, key::lens::swing))
            setting_control(ui, key);
        sensor_controls(ui, setup.lens);
    }
    if (fold("Move: orbit, rack focus, keys")) move_panel(ui);
}

}  // namespace doflab::editor
