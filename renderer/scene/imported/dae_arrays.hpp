#pragma once

#include <string>

#include "scene/imported/xml_tree.hpp"

namespace doflab::imported {

/// Checks that the meshes, skins and animations of a DAE file read only what its arrays hold. `document` views `text`.
/// Slips that exporters are known for are mended in `text`, and anything else throws.
void check_dae_arrays(const XmlElement& document, std::string& text);

/// Overwrites an element of `text` with spaces, so that assimp does not see it.
void hide(const XmlElement& element, std::string& text);

}  // namespace doflab::imported
