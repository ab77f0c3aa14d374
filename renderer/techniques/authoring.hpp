#pragma once

#include <string>

#include "techniques/catalog.hpp"

// Making and changing the folders of users' own techniques. Each new one is in the catalog when the call returns.
namespace doflab {

/// Copies a technique, with the shaders that it shares with others, into `place`. Returns the copy's id.
std::string copy_technique(Catalog& catalog, std::string_view id, const Path& place);
/// The same of a small commented one that works.
std::string new_technique(Catalog& catalog, const Path& place);
/// Moves a technique's folder into `place`, under another name if its own is taken. Returns its id.
std::string move_technique_in(Catalog& catalog, const Path& folder, const Path& place);
/// Returns its new id. Throws if the name cannot be one, or is taken.
std::string rename_technique(Catalog& catalog, std::string_view id, const std::string& name);

/// Gives a folder its own copy of each of a technique's shaders that it lacks, so that every line can be edited.
void copy_shaders(const LoadedTechnique& technique, const Path& folder);
/// Where that puts one of them. Shared shaders keep their relative paths, and a folder's own files are found first.
Path place_in_copy(const Technique& technique, const Path& file, const Path& folder);

/// What to add to a manifest for one more parameter. `kind` is "number", "whole number", "switch" or "colour".
std::string parameter_text(const Technique& technique, const std::string& name, std::string_view kind);
/// The manifest with one more pass, which reads the colour and writes the buffer `name`. It comes before the pass that
/// writes the result, which reads it too. Its shader is to be `name`.frag, with new_pass_shader's text.
std::string with_new_pass(const Technique& technique, const std::string& manifest, const std::string& name,
                          bool half_size);
std::string new_pass_shader(const std::string& name);

}  // namespace doflab
