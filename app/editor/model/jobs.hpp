#pragma once

#include "editor/model/editor.hpp"

// The long work that menus and buttons start. Each throws an Error that is fit to show.
namespace doflab::editor {

void start_fit(Editor& editor);
/// Raises the reference's samples until no score that is shown is near its noise.
void start_cleaning(Editor& editor);
/// At the frame's own size, or at `size`.
void start_screenshot(Editor& editor, const Path& file, bool one_pane, std::optional<glm::ivec2> size = {});
/// A name in the current folder that no file has yet.
Path new_screenshot_name();
void start_report(Editor& editor, const Path& folder, bool all_techniques, bool with_flicker = false);
/// These two take an orbit if the document has no move; or a rack, for a picture.
void start_film(Editor& editor, const Path& path, bool one_pane, glm::ivec2 size);
void start_flicker(Editor& editor);
inline constexpr int scoreboard_flicker_frames = 12;
/// Of the open lesson.
void start_handout(Editor& editor, const Path& file);

/// Every technique that imitates a lens, as the visible panes have it or else following the lens, and those panes.
std::vector<Pane> scoreboard_panes(Editor& editor);

}  // namespace doflab::editor
