#pragma once

#include "lab/pipeline.hpp"

namespace doflab {

/// Throws a UsageError unless the name ends in .png, .jpg or .jpeg, or, if `linear_too`, .exr or .pfm.
void check_picture_name(const Path& path, bool linear_too);

/// Writes a .png, which also carries the document, or a .jpg.
void save_picture(const Path& path, const Image8& picture, const Document& document);

/// Writes a finished pipeline's buffer: as displayed, or for .exr and .pfm its own values.
void save_buffer(const Path& path, Lab& lab, const Pipeline& pipeline, const Document& document);

/// The document that makes just this pane again.
Document single_pane_document(const Settings& settings, const Pane& pane);

}  // namespace doflab
