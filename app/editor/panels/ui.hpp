#pragma once

#include <map>

#include "editor/model/editor.hpp"
#include "editor/panels/walking.hpp"
#include "editor/ui/file_chooser.hpp"
#include "editor/ui/widgets.hpp"
#include "lab/driver_check.hpp"
#include "lab/point_spread.hpp"

namespace doflab::editor {

enum class Dialog { none, files, picture, screenshot, film, report, source, keys, check, about };
enum class SideTab { controls, pass, scene, lesson };

/// A measurement of point spreads, kept until what it was made from changes.
struct SpreadCache {
    std::uint64_t signature = 0;
    int side = 0;  // of each picture, in pixels
    std::vector<std::vector<Spread>> by_pane;
    std::vector<gl::SharedTexture> pictures;
};

/// The editor, with what only its panels need to remember.
struct Ui {
    Editor& editor;
    bool quit = false;
    bool shift_held = false;
    bool gesture = false;  // a drag or a held key is changing the document
    Walking walking;

    Dialog dialog = Dialog::none;
    Dialog after_files = Dialog::none;
    FileChooser files;
    DriverCheck driver_check;
    Settings picture_input;  // being put together in the picture dialog
    glm::ivec2 screenshot_size{0};
    bool screenshot_one_pane = false;
    bool report_all = true;
    bool report_flicker = false;
    std::size_t film_kind = 0;

    SideTab tab = SideTab::controls;
    bool sidebar_hidden = false;
    Path lesson_shown;
    std::vector<std::pair<Path, std::string>> lesson_titles;
    int lesson_titles_frame = -2;  // when they were last listed
    Path source_shown;
    std::size_t source_file = 0;

    std::optional<vec2> pointer_uv;  // in the frame, y down
    std::size_t pointer_pane = 0;
    vec2 loupe_uv{0.5F};  // follows the pointer, until the view's centre or the lesson's step changes
    std::pair<vec2, std::size_t> loupe_placed_for{};
    enum class Drag { none, undecided, camera, wipe, pixels, region } drag = Drag::none;
    double last_wheel_s = -1;
    struct Click {
        vec2 pointer{-1e9F};
        double time_s = 0;
        int frame = 0;
    } last_click;
    bool dragging_focus = false;  // in the lens diagram; otherwise the subject
    double axis_focus_m = 1;      // what depth axes are laid out round; it holds still during a drag

    std::map<std::string, Displayed> thumbnails;
    std::string thumbnail_chosen;  // the strip scrolls to it when it changes
    SpreadCache plot;
    SpreadCache spread;
};

// One for each panel. Each draws into the current ImGui window.
void menu_bar(Ui& ui);
void viewport(Ui& ui);
void status_bar(Ui& ui);
void lens_panel(Ui& ui);
void move_panel(Ui& ui);
void technique_panel(Ui& ui);
void pass_panel(Ui& ui);
void scene_panel(Ui& ui);
void lesson_panel(Ui& ui);
void pass_strip(Ui& ui);
void lens_diagram(Ui& ui);
void glass_diagram(Ui& ui);
void blur_plot(Ui& ui);
void point_spread_panel(Ui& ui);
void scoreboard(Ui& ui);
void dialogs(Ui& ui);

/// The whole window.
void draw_editor(Ui& ui);

// Parts that several panels use.

/// The control of a shared setting, or of a parameter of the given pane.
bool setting_control(Ui& ui, const std::string& key);
/// Plays and scrubs the move.
void play_row(Editor& editor);
/// The view through the selected pane's lens.
View selected_view(Ui& ui);
void use_as_mask(Editor& editor, const Path& picture);
/// None if the pane has a value that a reloaded manifest no longer allows.
std::optional<Scope> scope_of(Ui& ui, const Pane& pane, const Technique& technique);
void parameter_control(Ui& ui, Pane& pane, const Parameter& parameter, const Scope& scope);
/// The items of a menu that gives the selected pane a technique.
void technique_items(Ui& ui);
/// The same for opening a lesson.
void lesson_items(Ui& ui);
/// The GLSL of the selected pane's pass, in a box of the given height.
void source_view(Ui& ui, float height);
void ask_for_file(Ui& ui, FileRequest request);
/// Opens what was dropped or chosen; pictures that need depth lead to their dialog.
void open_files(Ui& ui, std::vector<Path> files);

inline ImU32 pane_color(std::size_t index) {
    return std::array{colors::accent, IM_COL32(100, 200, 255, 255), colors::sharp, IM_COL32(225, 150, 255, 255)}.at(
        index);
}
inline std::string pane_letter(std::size_t index) {
    return {static_cast<char>('A' + index)};
}
inline void select_pane(Ui& ui, std::size_t index) {
    if (index != ui.editor.pane_index())
        ui.editor.settings()["view.pane"] = std::string{static_cast<char>('a' + index)};
}

}  // namespace doflab::editor
