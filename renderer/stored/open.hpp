#pragma once

#include "settings/lesson.hpp"

// Opens what users have stored with any release. What comes out is of today's format, and nothing outside this folder
// knows of any other.
namespace doflab {

/// The document that an INPUT stands for: a settings file, a PNG that doflab saved, a model, a bundled scene's name,
/// or a picture. Only the first two have panes.
Document open_document(const std::string& input, const Schema& schema);

/// Of a settings file's text. Its paths are relative to `folder`.
Document read_stored_document(const TomlNode& root, const Schema& schema, const Path& folder);
Lesson read_stored_lesson(const Path& file, const Schema& schema);
/// An exercise.toml.
TomlNode read_stored_exercise(const Path& file);

}  // namespace doflab
