#pragma once

#include <array>

#include "editor/model/editor.hpp"
#include "editor/panels/dialogs.hpp"
#include "editor/panels/lecture.hpp"
#include "editor/panels/walking.hpp"
#include "editor/ui/backend.hpp"
#include "editor/ui/prose.hpp"
#include "editor/ui/widgets.hpp"

namespace doflab::editor {

enum class SideTab { controls, pass, scene, lesson, code };

/// What every panel and command may reach: the editor, what is open, and how the keys and the pointer are being used.
/// What one panel remembers is its own; see panels.hpp.
struct Ui {
    Editor& editor;
    Dialogs dialogs;
    SideTab tab = SideTab::controls;
    bool sidebar_hidden = false;
    bool quit = false;
    bool shift_held = false;
    bool gesture = false;       // a drag or a held key is changing the document
    bool offers_copy = false;   // a click may now copy something, which a browser must know beforehand
    bool wants_frames = false;  // something will change by itself
    ViewportWishes viewport;    // the main loop hands it to the editor after each frame
    Walking walking;
    bool code_has_keyboard = false;
    bool code_is_drawn = false;        // in this frame; it keeps the keyboard only while it is
    std::vector<Stroke> code_strokes;  // that it has yet to take
    Lecture lecture;
    bool contents_shown = false;  // on the course's tab, in place of the lesson that is open
    /// For a click that replaces the view. Done at once, it would leave this frame with old pictures under new words.
    std::function<void()> after_drawing;
    Illustrations illustrations;
    Rect swiped_area;         // where a finger's swipe scrolls, and drags nothing
    std::string panel_error;  // the last that a panel shows in this frame
};

// Parts that several panels use.

/// The control of a shared setting, or of a parameter of the given pane.
bool setting_control(Ui& ui, const std::string& key);
/// What the reset arrows of `home` go back to: in a lesson the step's own values, and otherwise nothing.
const Settings& values_at_start(Editor& editor, const Settings& home);
/// Plays and scrubs the move.
void play_row(Editor& editor);
/// The view through the selected pane's lens.
View selected_view(Ui& ui);
void use_as_mask(Editor& editor, const Path& picture);
/// None if the pane has a value that a reloaded manifest no longer allows.
std::optional<Scope> scope_of(Ui& ui, const Pane& pane, const Technique& technique);
void parameter_control(Ui& ui, Pane& pane, const Parameter& parameter, const Scope& scope);
/// Sized by the caller.
void scene_picker(Editor& editor);
/// Draws a lecturer's Markdown, and follows a link that is clicked. Returns whether a question awaits its answer.
bool lecturers_text(Ui& ui, const std::vector<TextBlock>& blocks, ProseStyle style);
/// Brings the open lesson's step into view.
void show_lesson(Ui& ui);
/// The same, and opens the course where it was left unless part of it is open.
void enter_course(Ui& ui);
/// The items of a menu that gives the selected pane a technique.
void technique_items(Ui& ui);
/// The last of those, which gives it a picture; and such a pane's controls.
void picture_item(Ui& ui);
void picture_controls(Ui& ui);
void caption_row(Pane& pane);
/// Chooses between the real lens and a picture.
void reference_row(Ui& ui);

/// Whether the window is as a phone's, so that panels lie one above another.
inline bool is_upright(vec2 window) {
    return window.x < window.y && window.x < px(760);
}

inline ImU32 pane_color(std::size_t index) {
    return std::array{colors::accent, IM_COL32(100, 200, 255, 255), colors::sharp, IM_COL32(225, 150, 255, 255)}.at(
        index);
}
inline std::string pane_letter(std::size_t index) {
    return {static_cast<char>('A' + index)};
}
inline void select_pane(Ui& ui, std::size_t index) {
    if (index != ui.editor.pane_index())
        ui.editor.settings().set(key::view::pane, std::string{static_cast<char>('a' + index)});
}

}  // namespace doflab::editor
