#pragma once

#include "editor/code/drafts.hpp"
#include "editor/model/editor.hpp"

// Making and changing the user's own techniques. Each acts on the selected pane's, and throws an Error that is fit to
// show.
namespace doflab::editor {

/// The last of the selected pane's chain; null if that pane shows a picture.
std::shared_ptr<LoadedTechnique> selected_technique(Editor& editor);
/// Whether it came with doflab or in a course's zip. Updates replace those, so the first edit makes a copy.
bool is_given(const Editor& editor, const LoadedTechnique& technique);

/// Gives the pane a new one, from the template.
void start_technique(Editor& editor);
/// Gives the pane a copy of its own.
void copy_technique(Editor& editor);
/// The draft that a change to one of its files must go to. If the file or the technique is doflab's own, it is copied.
Draft& editable_draft(Editor& editor, const Path& file);

void rename_technique(Editor& editor, const std::string& name);
/// Its folder is moved to where deleted ones are kept.
void delete_technique(Editor& editor);
/// Their folders, the latest first.
std::vector<Path> deleted_techniques(const Editor& editor);
/// Moves such a folder, or one that was dropped, among the user's own, and gives it to the pane.
void take_technique(Editor& editor, const Path& folder);
/// Each returns the file to go on in. `kind` is as parameter_text takes it.
Path add_parameter(Editor& editor, const std::string& name, std::string_view kind);
Path add_pass(Editor& editor, const std::string& name, bool half_size);

/// Opens the view that shows a fault, with the probe on its pixel.
void show_fault(Editor& editor, const FaultReport::Evidence& evidence, glm::ivec2 pixel);

}  // namespace doflab::editor
