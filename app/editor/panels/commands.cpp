#include "editor/panels/commands.hpp"

#include <GLFW/glfw3.h>

#include "editor/model/actions.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/jobs.hpp"
#include "editor/model/navigation.hpp"
#include "editor/model/work_archive.hpp"
#include "editor/panels/browser_commands.hpp"
#include "editor/panels/code_pane.hpp"
#include "editor/panels/export_commands.hpp"
#include "image/read.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "scene/load.hpp"
#include "view/move.hpp"

namespace doflab::editor {
namespace {

Stroke ctrl(int key, int more = 0) {
    return {key, GLFW_MOD_CONTROL | more};
}

std::vector<Stroke> typed(std::string_view characters) {
    std::vector<Stroke> strokes;
    for (const char character : characters) strokes.push_back({.character = static_cast<char32_t>(character)});
    return strokes;
}

/// For a pair of strokes: back for the first, on for the second.
int direction(int stroke) {
    return stroke % 2 == 0 ? -1 : 1;
}

void ask_to_save(Ui& ui, int /*stroke*/) {
    const std::string scene = ui.editor.can_show() ? ui.editor.shown().lab().input()->name : "view";
    ui.dialogs.ask_for_file(
        {"Save settings", {".toml"}, to_text(to_path(scene).stem()) + ".toml", [&ui](const Path& file) {
             if (extension_of(file) != ".toml") fail("{}: a settings file's name must end in .toml", to_text(file));
             save_settings(ui.editor, file);
         }});
}

void save(Ui& ui, int stroke) {
    const Path file = ui.editor.session.file();
    file.empty() ? ask_to_save(ui, stroke) : save_settings(ui.editor, file);
}

void ask_to_save_all(Ui& ui, int /*stroke*/) {
    ui.dialogs.ask_for_file(
        {"Save all my work", {".zip"}, "doflab-work.zip", [&ui](const Path& zip) { save_all_work(ui.editor, zip); }});
}

void ask_for_handout(Ui& ui, int /*stroke*/) {
    ui.dialogs.ask_for_file(
        {"Export the lesson", {".html"}, to_text(ui.editor.lesson()->file.stem()) + ".html", [&ui](const Path& file) {
             start_handout(ui.editor, file);
         }});
}

void play_or_pause(Ui& ui, int /*stroke*/) {
    Editor& editor = ui.editor;
    if (!can_play(editor.playing_settings())) return editor.notify("Choose a move first, under Controls › Move.");
    editor.player.playing() ? editor.player.stop() : editor.player.play(editor.playing_settings());
}

void choose_region(Ui& ui, int /*stroke*/) {
    Editor& editor = ui.editor;
    const bool begins = region_of(editor.settings()) == Region() && editor.picking != Editor::Picking::region;
    editor.picking = begins ? Editor::Picking::region : Editor::Picking::nothing;
    set_region(editor.settings(), {});
}

void start_afresh(Ui& ui, int /*stroke*/) {
    ui.editor.open(first_document(ui.editor.catalog));
}

void cycle(Ui& ui, const std::string& key, const std::vector<std::string>& choices) {
    const auto index = std::ranges::find(choices, ui.editor.text(key)) - choices.begin();
    ui.editor.settings()[key] = choices[(index + 1) % choices.size()];
}

void next_layout(Ui& ui, int /*stroke*/) {
    std::vector<std::string> ids;
    ids.reserve(layouts.size());
    for (const Layout& layout : layouts) ids.emplace_back(layout.id);
    cycle(ui, key::view::layout, ids);
}

void next_pane(Ui& ui, int /*stroke*/) {
    const bool pair = ui.editor.get(key::view::layout) == "wipe" || ui.editor.get(key::view::layout) == "side_by_side";
    select_pane(ui, (ui.editor.pane_index() + 1) % (pair ? 2
                                                    : ui.editor.get(key::view::layout) == "grid"
                                                        ? visible_panes(ui.editor.settings()).size()
                                                        : max_panes));
}

void nth_technique(Ui& ui, int index) {
    const auto& all = ui.editor.catalog.techniques();
    if (index < std::ssize(all)) choose_technique(ui.editor, all[index]->manifest.id);
}

void expose(Ui& ui, int stroke) {
    const double stops = std::clamp(ui.editor.get(key::display::exposure) - 0.5 * direction(stroke), -40.0, 40.0);
    ui.editor.settings().set(key::display::exposure, stops);
    ui.editor.notify(fmt::format("Exposure {:+.1f} stops", stops));
}

void check_machine(Ui& ui, int /*stroke*/) {
    ui.dialogs.check_machine(ui.editor);
}

void zoom_text(Ui& ui, int way) {
    ui.editor.session.memory.zoom_text(way);
}

void flip_controls(Ui& ui, int /*stroke*/) {
    bool& all = ui.editor.session.memory.all_controls;
    all = !all;
}

void show_contents(Ui& ui, int /*stroke*/) {
    close_exercise(ui.editor);
    show_lesson(ui);
    ui.contents_shown = true;
}

void present(Ui& ui, int /*stroke*/) {
    close_exercise(ui.editor);
    ui.lecture.on = !ui.lecture.on;
    ui.lecture.blanked = false;
}

std::function<void(Ui&, int)> opens(Dialog dialog) {
    return [dialog](Ui& ui, int) { ui.dialogs.open(dialog); };
}

std::function<void(Ui&, int)> flips(const std::string& key) {
    return [key](Ui& ui, int) { ui.editor.settings()[key] = !ui.editor.flag(key); };
}

std::function<void(Ui&, int)> resets(const std::vector<std::string>& keys) {
    return [keys](Ui& ui, int) {
        for (const std::string& key : keys) ui.editor.settings().erase(key);
    };
}

bool has_geometry(Ui& ui) {
    return ui.editor.has_geometry();
}

std::vector<Command> make_commands() {
    return {
        {"File", "Start afresh", "Ctrl+N", {ctrl('N')}, start_afresh},
        {"File", "New technique", "N", typed("n"), [](Ui& ui, int) { write_new_technique(ui); }},
        {"File", "Open…", "Ctrl+O", {ctrl('O')}, [](Ui& ui, int) { ask_to_open(ui); }},
        {"File", "Open a picture with depth…", "", {}, opens(Dialog::picture)},
        {"File", "Save settings", "Ctrl+S", {ctrl('S')}, save},
        {"File", "Save settings as…", "Ctrl+Shift+S", {ctrl('S', GLFW_MOD_SHIFT)}, ask_to_save},
        {"File",
         "Screenshot to the current folder",
         "F12",
         {{GLFW_KEY_F12}},
         [](Ui& ui, int) { start_screenshot(ui.editor, new_screenshot_name(), false); }},
        {"File", "Export a picture…", "Ctrl+E", {ctrl('E')}, opens(Dialog::screenshot)},
        {"File", "Export a film…", "", {}, opens(Dialog::film)},
        {"File",
         "Export the lesson as a web page…",
         "",
         {},
         ask_for_handout,
         [](Ui& ui) { return ui.editor.lesson() != nullptr; }},
        {"File", "Export a report…", "Ctrl+R", {ctrl('R')}, opens(Dialog::report)},
        {"File", "Export the technique for three.js…", "", {}, export_for_three},
        {"File", "Export the technique as GLSL…", "", {}, export_as_glsl},
        {"File", "Export the technique for Godot…", "", {}, export_for_godot},
        {"File", "Save all my work…", "", {}, ask_to_save_all},
        {"File", "Quit", "Ctrl+Q", {ctrl('Q')}, [](Ui& ui, int) { ui.quit = true; }},
        {"Edit",
         "Undo",
         "Ctrl+Z",
         {ctrl('Z')},
         [](Ui& ui, int) { ui.editor.session.undo(); },
         [](Ui& ui) { return ui.editor.session.can_undo(); }},
        {"Edit",
         "Redo",
         "Ctrl+Shift+Z",
         {ctrl('Z', GLFW_MOD_SHIFT), ctrl('Y')},
         [](Ui& ui, int) { ui.editor.session.redo(); },
         [](Ui& ui) { return ui.editor.session.can_redo(); }},
        {"Edit", "Edit the code", "C", typed("c"), [](Ui& ui, int) { edit_code(ui); }},
        {"Edit",
         "Reset the camera and focus",
         "Home",
         {{GLFW_KEY_HOME}},
         [](Ui& ui, int) {
             ui.editor.leave_move();
             reset_camera(ui.editor.settings());
         }},
        {"View", "More or fewer controls", "", {}, flip_controls},
        {"View", "Next view of the scene", "V", typed("v"), [](Ui& ui, int) { next_view(ui.editor); }, has_geometry},
        {"View", "Walk, with W A S D, Q and E", "W", typed("w"), [](Ui& ui, int) { ui.walking.on = !ui.walking.on; },
         has_geometry},
        {"View", "Keep the clicked point in focus", "K", typed("k"), [](Ui& ui, int) { toggle_focus_point(ui.editor); },
         has_geometry},
        {"View", "Play or pause the move", "M", typed("m"), play_or_pause},
        {"View", "Fit the frame", "F", typed("f"), resets({key::view::zoom, key::view::center_x, key::view::center_y})},
        {"View", "Next layout", "L", typed("l"), next_layout},
        {"View", "Next pane", "Space", typed(" "), next_pane},
        {"View", "Next overlay: peaking, zones", "O", typed("o"),
         [](Ui& ui, int) { cycle(ui, key::display::overlay, core_schema().at(key::display::overlay).choices); }},
        {"View", "Pixel probe", "P", typed("p"), flips(key::view::probe)},
        {"View", "Scores on the panes", "S", typed("s"), flips(key::view::scores),
         [](Ui& ui) { return ui.editor.has_reference(); }},
        {"View", "Score a region, or all again", "R", typed("r"), choose_region},
        {"View", "Hide or show the side panel", "H", typed("h"),
         [](Ui& ui, int) { ui.sidebar_hidden = !ui.sidebar_hidden; }},
        {"View",
         "Larger text",
         "Ctrl++",
         {ctrl(GLFW_KEY_EQUAL), ctrl(GLFW_KEY_EQUAL, GLFW_MOD_SHIFT), ctrl(GLFW_KEY_KP_ADD)},
         [](Ui& ui, int) { zoom_text(ui, 1); }},
        {"View",
         "Smaller text",
         "Ctrl+−",
         {ctrl(GLFW_KEY_MINUS), ctrl(GLFW_KEY_KP_SUBTRACT)},
         [](Ui& ui, int) { zoom_text(ui, -1); }},
        {"View", "Normal text", "Ctrl+0", {ctrl('0')}, [](Ui& ui, int) { zoom_text(ui, 0); }},
        {"Course", "Start or continue", "", {}, [](Ui& ui, int) { enter_course(ui); }},
        {"Course", "Contents and glossary", "", {}, show_contents},
        {"Course", "Present on the full screen", "F5", {{GLFW_KEY_F5}, {GLFW_KEY_F5, GLFW_MOD_SHIFT}}, present},
        {"Help", "Keys and mouse", "?", {{.character = '?'}, {GLFW_KEY_F1}}, opens(Dialog::keys)},
        {"Help", "Check this machine", "", {}, check_machine},
        {"Help", "About doflab", "", {}, opens(Dialog::about)},
        {"", "Choose a technique", "1–9", typed("123456789"), nth_technique},
        {"",
         "Previous or next technique",
         "↑ ↓",
         {{GLFW_KEY_UP}, {GLFW_KEY_DOWN}},
         [](Ui& ui, int stroke) { step_technique(ui.editor, direction(stroke)); }},
        {"",
         "Previous or next buffer",
         "← →",
         {{GLFW_KEY_LEFT}, {GLFW_KEY_RIGHT}},
         [](Ui& ui, int stroke) { step_buffer(ui.editor, direction(stroke)); }},
        {"",
         "Previous or next step of the lesson",
         "PgUp PgDn",
         {{GLFW_KEY_PAGE_UP}, {GLFW_KEY_PAGE_DOWN}},
         [](Ui& ui, int stroke) { turn_page(ui.editor, direction(stroke)); }},
        {"", "More or less exposure", "E, Shift+E", typed("eE"), expose},
        {"", "Show the real thing", "hold Shift", {}, nullptr},
        {"", "Focus there; beside code, show its values", "click", {}, nullptr},
        {"", "Orbit round that point", "double-click", {}, nullptr},
        {"", "Orbit, or look while walking", "drag", {}, nullptr},
        {"", "Pan", "right-drag", {}, nullptr},
        {"", "Dolly", "wheel", {}, nullptr},
        {"", "Zoom into pixels", "Ctrl+wheel", {}, nullptr},
        {"", "Move the zoomed picture", "middle-drag, Ctrl+drag", {}, nullptr},
        {"", "Close a menu or dialog, cancel, or stop", "Esc", {}, nullptr},
    };
}

bool is_asking(const Ui& ui) {
    return ui.dialogs.shown() != Dialog::none || ui.editor.job || !ui.editor.error.empty() ||
           ImGui::GetIO().WantTextInput;
}

/// An exercise hides the panes, so the keys that change them would act unseen.
bool acts_in_exercise(const Command& command) {
    constexpr std::array<std::string_view, 8> titles{
        "Open…",        "Quit",        "Edit the code",  "Larger text",
        "Smaller text", "Normal text", "Keys and mouse", "Previous or next step of the lesson"};
    return std::ranges::count(titles, command.title) > 0;
}

/// A stray key must not change the slide in front of a hall.
bool acts_in_lecture(const Command& command) {
    constexpr std::array<std::string_view, 9> titles{"Quit",
                                                     "Keys and mouse",
                                                     "Present on the full screen",
                                                     "Play or pause the move",
                                                     "Reset the camera and focus",
                                                     "Undo",
                                                     "Previous or next technique",
                                                     "Pixel probe",
                                                     "Scores on the panes"};
    return std::ranges::count(titles, command.title) > 0;
}

void escape(Ui& ui) {
    Editor& editor = ui.editor;
    if (!editor.error.empty()) {
        editor.error.clear();
    } else if (editor.job) {
        editor.job.reset();
    } else if (editor.loader.busy() && editor.can_show()) {
        editor.cancel_loading();
    } else if (ui.dialogs.shown() != Dialog::none) {
        ui.dialogs.close();
    } else if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
        ImGui::SetWindowFocus(nullptr);  // menus and lists close as they lose it
    } else if (ui.lecture.on && !ui.walking.on) {
        present(ui, 0);
    } else {
        editor.player.stop();
        editor.picking = Editor::Picking::nothing;
        ui.walking.on = false;
    }
}

}  // namespace

void ask_to_open(Ui& ui) {
    std::vector<std::string> extensions = scene_extensions();
    extensions.insert(extensions.end(), {".toml", ".frag", ".zip"});
    extensions.insert(extensions.end(), picture_extensions().begin(), picture_extensions().end());
    ui.dialogs.ask_for_file(
        {"Open", extensions, "", [&ui](const Path& file) { ui.dialogs.open_files(ui.editor, {file}); }});
}

const std::vector<Command>& commands() {
    static const std::vector<Command> table =
        platform::in_browser() ? suited_to_browser(make_commands()) : make_commands();
    return table;
}

bool keyboard_is_taken(const Ui& ui) {
    return ui.code_has_keyboard || is_asking(ui);
}

void press(Ui& ui, const Stroke& stroke) {
    Editor& editor = ui.editor;
    if (ui.code_has_keyboard && !is_asking(ui)) return ui.code_strokes.push_back(stroke);
    if (stroke == Stroke{GLFW_KEY_ESCAPE}) return escape(ui);
    if (stroke == Stroke{GLFW_KEY_ENTER} || stroke == Stroke{GLFW_KEY_KP_ENTER}) {
        if (!editor.error.empty()) return editor.error.clear();
        if (ui.dialogs.shown() != Dialog::none) return ui.dialogs.press_enter();
    }
    if ((keyboard_is_taken(ui) && stroke != ctrl('Q')) || ui.walking.takes(stroke) || ui.lecture.takes(ui, stroke))
        return;
    for (const Command& command : commands()) {
        const auto found = std::ranges::find(command.strokes, stroke);
        if (found == command.strokes.end() || (command.enabled && !command.enabled(ui))) continue;
        if (!open_exercise_id(editor).empty() && !acts_in_exercise(command)) continue;
        if (ui.lecture.on && editor.lesson() && !acts_in_lecture(command)) continue;
        editor.attempt([&] { command.run(ui, static_cast<int>(found - command.strokes.begin())); });
    }
}

}  // namespace doflab::editor
