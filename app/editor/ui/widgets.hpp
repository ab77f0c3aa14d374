#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "editor/ui/painter.hpp"
#include "settings/schema.hpp"

namespace doflab::editor {

/// Wrapped to the window's width.
void paragraph(std::string_view text, Face face = Face::regular, ImU32 color = colors::text);
void section(std::string_view title);
/// A heading that folds away what follows it. Returns whether that is open.
bool fold(const char* title, bool open_at_first = false);
/// For the last item, while the pointer is on it.
void tooltip(std::string_view text);
/// A button that shows whether it is the chosen one.
bool toggle(std::string_view text, bool on, float width = 0);
bool tab(std::string_view text, bool on);

/// Puts a label on the left, and sizes the next item to the rest of the row, less a button's room.
void begin_row(std::string_view text, std::string_view help);

/// "1.42 m", "35 mm", "∞": three significant digits.
std::string quantity(double value, std::string_view unit = {});

enum class Link {
    none,     // unset, it has a default
    follows,  // unset, it follows the lens or the scene
};

/// A row for one setting, made from its declaration. `value` is what is in force; edits and the reset button change
/// `settings`. Returns whether they did. Resetting gives the value in `at_start`, if that has one.
bool control(const Declaration& declaration, const Value& value, Settings& settings, Link link = Link::none,
             const Settings& at_start = {});
/// Takes away the message under a row whose typed value was refused.
void forget_refused_value();

/// Returns the index that was picked, if any.
std::optional<std::size_t> pick(const char* id, std::string_view shown, const std::vector<std::string>& choices);

/// The same for choices that are costly to list.
std::optional<std::size_t> pick_among(const char* id, std::string_view shown,
                                      const std::function<std::vector<std::string>()>& list);

/// A colour scale with the words for its two ends, on a dark plate whose point `anchor` lies at `at`. Returns the
/// plate.
Rect draw_scale(const Painter& painter, vec2 at, vec2 anchor, const std::string& low, const std::string& high,
                const std::function<glm::vec3(float)>& color_at);

/// A line of text to edit. Returns whether Enter was pressed in it.
bool text_field(const char* id, std::string& text);

}  // namespace doflab::editor
