#pragma once

#include "base/outputs.hpp"
#include "pipeline/lab.hpp"

// A pane's technique or stack, with its settings, for use in another program. Every kind is made from its manifest and
// GLSL.
namespace doflab {

enum class ExportKind { three, three_with_example, godot, glsl };

/// Throws an Error with the reason unless all the pane's techniques are made of fragment passes on one frame.
void check_exportable(const Catalog& catalog, const Pane& pane);

/// Of the addon within an export for Godot, with a / at its end.
std::string godot_folder(const Pane& pane);

/// Writes all its files, and finishes the folder. `notes` gets a sentence for each thing that the export lacks. The
/// lab, the folder and the notes must outlive the task.
Task export_technique(Lab& lab, Pane pane, ExportKind kind, OutputFolder& folder, std::vector<std::string>& notes);

}  // namespace doflab
