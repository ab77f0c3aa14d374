#pragma once

#include "editor/model/editor.hpp"

// What menus, keys and drops do. Each throws an Error that is fit to show.
namespace doflab::editor {

/// A model, settings, a saved PNG, a lesson, a picture that holds its depth, or a panorama.
/// Returns false, and does nothing, for a picture that needs a depth picture to go with it.
bool open_file(Editor& editor, const Path& file);
void open_input(Editor& editor, const Settings& input);
void save_settings(Editor& editor, const Path& file);

/// The bundled lessons, then the user's own.
std::vector<Path> lesson_files();
void open_lesson(Editor& editor, const Path& file);
void go_to_step(Editor& editor, std::size_t step);

/// Gives the selected pane a technique, keeping any that comes before it in a chain.
void choose_technique(Editor& editor, const std::string& id);
void step_technique(Editor& editor, int direction);
void step_buffer(Editor& editor, int direction);
void copy_technique(Editor& editor, const std::string& id);

/// The names of the views that camera.view counts.
std::vector<std::string> view_names(Editor& editor);
void next_view(Editor& editor);

void focus_on(Editor& editor, double z_m);
/// The same for a point of the scene, which the focus stays on if it has been staying on another.
void focus_on_point(Editor& editor, glm::dvec3 point, double z_m);
/// Makes the focus stay on the point that was clicked last, or lets go of it.
void toggle_focus_point(Editor& editor);
void start_fit(Editor& editor);
/// Raises the reference's samples until no score that is shown is near its noise.
void start_cleaning(Editor& editor);
/// At the frame's own size, or at `size`.
void start_screenshot(Editor& editor, const Path& file, bool one_pane, std::optional<glm::ivec2> size = {});
/// A name in the current folder that no file has yet.
Path new_screenshot_name();
void start_report(Editor& editor, const Path& folder, bool all_techniques);

/// Every technique that imitates a lens, as the visible panes have it or else following the lens, and those panes.
std::vector<Pane> scoreboard_panes(Editor& editor);

}  // namespace doflab::editor
