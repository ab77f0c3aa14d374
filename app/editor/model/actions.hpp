#pragma once

#include "editor/model/course.hpp"
#include "editor/model/opening.hpp"

// What menus, keys and drops do. Each throws an Error that is fit to show.
namespace doflab::editor {

/// With the view pinned, so that they show the same wherever they are opened.
Settings settings_to_save(Editor& editor);
void save_settings(Editor& editor, const Path& file);

/// Puts a technique in the place of one stage of the selected pane, and keeps the others.
void choose_technique(Editor& editor, const std::string& id);
void step_technique(Editor& editor, int direction);
void step_buffer(Editor& editor, int direction);

/// The names of the views that camera.view counts. There are none until Editor::with_views has found them.
std::vector<std::string> view_names(Editor& editor);
void next_view(Editor& editor);

void focus_on(Editor& editor, double z_m);
/// The same for a point of the scene, which the focus stays on if it has been staying on another.
void focus_on_point(Editor& editor, glm::dvec3 point, double z_m);
/// Makes the focus stay on the point that was clicked last, or lets go of it.
void toggle_focus_point(Editor& editor);
/// Adds the present view to the move, two seconds after its last key; or puts it in place of that key.
void set_key(Editor& editor, std::optional<std::size_t> index = {});

}  // namespace doflab::editor
