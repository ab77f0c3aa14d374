#pragma once

#include "editor/model/editor.hpp"

// Users' own pictures in the editor. Each throws an Error that is fit to show.
namespace doflab::editor {

/// A frame whose size is not set takes the picture's.
void show_picture(Editor& editor, std::size_t pane, const Path& file);
void score_against_picture(Editor& editor, const Path& file);
/// In place of the scene, one in each pane. The last is the reference.
void compare_pictures(Editor& editor, const std::vector<Path>& files);

/// Whether a file that is dropped on a pane is meant for it: a picture of the frame's proportions, with no depth or
/// settings in it.
bool suits_a_pane(const Editor& editor, const Path& file);
/// By its name, or else by its colours.
bool looks_like_depth(const Path& file);

}  // namespace doflab::editor
