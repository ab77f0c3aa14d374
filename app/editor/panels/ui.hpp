#pragma once

#include <array>

#include "editor/model/editor.hpp"
#include "editor/panels/dialogs.hpp"
#include "editor/panels/walking.hpp"
#include "editor/ui/widgets.hpp"

namespace doflab::editor {

enum class SideTab { controls, pass, scene, lesson };

/// What every panel and command may reach: the editor, what is open, and how the keys and the pointer are being used.
/// What one panel remembers is its own; see panels.hpp.
struct Ui {
    Editor& editor;
    Dialogs dialogs;
    SideTab tab = SideTab::controls;
    bool sidebar_hidden = false;
    bool quit = false;
    bool shift_held = false;
    bool gesture = false;  // a drag or a held key is changing the document
    Walking walking;
};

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
