#pragma once

#include <imgui.h>

#include <string>
#include <string_view>

namespace doflab::editor {

namespace colors {
inline constexpr ImU32 text = IM_COL32(233, 235, 239, 255);
inline constexpr ImU32 dim = IM_COL32(156, 163, 175, 255);
inline constexpr ImU32 line = IM_COL32(58, 63, 73, 255);
inline constexpr ImU32 panel = IM_COL32(27, 29, 34, 255);
inline constexpr ImU32 well = IM_COL32(17, 18, 22, 255);
inline constexpr ImU32 accent = IM_COL32(255, 186, 82, 255);
inline constexpr ImU32 error = IM_COL32(255, 122, 112, 255);
inline constexpr ImU32 sharp = IM_COL32(120, 220, 140, 255);
inline constexpr ImU32 code = IM_COL32(150, 200, 255, 255);
inline constexpr ImU32 scrim = IM_COL32(12, 13, 16, 230);
// As in shaders/display/display.frag.
inline constexpr ImU32 near = IM_COL32(255, 140, 38, 255);
inline constexpr ImU32 far = IM_COL32(64, 153, 255, 255);
}  // namespace colors

enum class Face { regular, bold, small, heading, code, lesson, lesson_heading, lesson_bold, lesson_code, slide_title };
ImFont* font(Face face);

/// A length that was designed for a screen with no scaling.
float px(float length);
/// The same for what holds a lesson's text, which the text zoom enlarges more than the rest.
float lesson_px(float length);

/// Any text as an ImGui label: "##" in it stays visible, and the next frame's fonts will have its characters.
std::string label(std::string_view text);

/// Once, after label() has met a character that no font has: what to tell the user. Otherwise "".
std::string take_font_warning();

/// Remakes the style and fonts if the scale has changed or label() has met new characters. `density` is pixels per
/// window unit. Call it between frames. Returns whether it did.
bool update_theme(float scale, float text_zoom, float density);

}  // namespace doflab::editor
