#pragma once

#include "editor/model/editor.hpp"

// What becomes of files that are chosen or dropped. Each throws an Error that is fit to show.
namespace doflab::editor {

/// Files that come together, perhaps dropped on a pane. If they are a picture whose depth must be asked about, it opens
/// nothing, and returns the `input` settings to ask with.
std::optional<Settings> open_files(Editor& editor, std::vector<Path> files, std::optional<std::size_t> pane = {});
/// A model, settings, a saved PNG, a lesson, an exercise, an answer, a picture that holds its depth, or a panorama.
/// Returns false, and does nothing, for a picture that needs a depth picture to go with it.
bool open_file(Editor& editor, const Path& file);
/// Another model or picture, with the present techniques. A lesson stays open, since it may have invited this.
void open_input(Editor& editor, const Settings& input);

}  // namespace doflab::editor
