#pragma once

#include "base/outputs.hpp"
#include "pipeline/pipeline.hpp"

namespace doflab {

/// Throws a UsageError unless the name ends in .png, .jpg or .jpeg, or, if `linear_too`, .exr or .pfm.
void check_picture_name(const Path& path, bool linear_too);

/// The same, and throws an Error if the file cannot be written. Call it before the work.
void check_picture_output(const Path& path, bool linear_too);

/// Writes a .png, which also carries the document, or a .jpg.
void save_picture(const Path& path, const Image8& picture, const Document& document);
/// The same for a .png that belongs with other files.
void save_picture(OutputFolder& folder, std::string_view name, const Image8& picture, const Document& document);

/// 0001.png and so on.
std::string frame_name(std::size_t number);
void claim_frames(std::size_t count, const OutputFolder& folder);

/// The file that a document was read from, if any, and those that it names: what no output may replace.
std::vector<Path> input_files(const Document& document, const Path& file);

/// Writes a finished pipeline's buffer: as displayed, or for .exr and .pfm its own values.
void save_buffer(const Path& path, Lab& lab, const Pipeline& pipeline, const Document& document);

/// The document that makes just this pane again.
Document single_pane_document(const Settings& settings, const Pane& pane);

}  // namespace doflab
