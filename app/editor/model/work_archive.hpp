#pragma once

#include "editor/model/editor.hpp"

// A person's work as one zip, to carry to another machine or browser.
namespace doflab::editor {

/// The file by which such a zip, or its unpacked folder, is known. It holds the progress.
inline constexpr const char* work_index_name = "doflab-work.toml";

/// Answers, techniques, lessons, exercises, progress, and all that is typed, unsaved or deleted.
void save_all_work(Editor& editor, const Path& zip);

/// Adds what is in such a zip, in its folder or beside its index to the user's own, and replaces nothing: where both
/// have a file, both texts are kept. Returns false if the path is none of those.
bool restore_work(Editor& editor, const Path& path);

/// The selected pane's technique as it has been typed, whether or not that loads.
void save_technique_zip(Editor& editor, const Path& zip);

}  // namespace doflab::editor
