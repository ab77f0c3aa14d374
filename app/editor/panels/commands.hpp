#pragma once

#include "editor/panels/ui.hpp"
#include "editor/ui/backend.hpp"

namespace doflab::editor {

/// Something that a menu item or a key does. Menus and the list of keys are made from the table of these.
struct Command {
    const char* menu;  // "" for none
    const char* title;
    const char* keys;  // as the list shows them; "" for none
    std::vector<Stroke> strokes;
    /// Gets the index of the stroke that was pressed, or 0 from a menu. Null for a line that only describes.
    std::function<void(Ui&, int)> run;
    std::function<bool(Ui&)> enabled = nullptr;
};

const std::vector<Command>& commands();

/// File › Open.
void ask_to_open(Ui& ui);

/// By a dialog or a text field.
bool keyboard_is_taken(const Ui& ui);
/// Runs the command that the stroke is bound to, unless the keyboard is taken.
void press(Ui& ui, const Stroke& stroke);

struct Layout {
    const char* id;
    const char* title;
};
inline constexpr std::array<Layout, 5> layouts{
    {{"single", "Single"}, {"wipe", "Wipe"}, {"side_by_side", "Side by side"}, {"grid", "Grid"}, {"error", "Error"}}};

}  // namespace doflab::editor
