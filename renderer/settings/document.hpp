#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"
#include "settings/schema.hpp"
#include "settings/toml_table.hpp"

namespace doflab {

/// One picture of the shared view.
struct Pane {
    std::string technique;  // an id, or several joined by "+"
    std::string buffer;     // "" shows the result
    Settings settings;      // its techniques' parameters, over the document's

    bool operator==(const Pane&) const = default;
};

/// What a settings file, a saved PNG or a lesson's step holds. In memory, paths are absolute.
struct Document {
    Settings settings;
    std::vector<Pane> panes;

    bool operator==(const Document&) const = default;
};

inline constexpr std::size_t max_panes = 4;

/// A technique's id, or a chain of them, as typed: in lower case and without spaces.
std::string tidy_technique(std::string_view typed);

/// Reads a table's settings and panes, passing over the `reserved` keys. Paths are relative to `folder`.
Document read_document(const TomlNode& table, const Schema& schema, const Path& folder,
                       const std::vector<std::string>& reserved = {"format"});

/// A file's text, with its paths made relative to `folder`.
std::string document_text(const Document& document, const Path& folder);

/// Whether a scene, mask or design is a bundled one: it has no folder and no extension.
bool is_bundled_name(std::string_view text);

/// Whether a pane may have its own value of a setting that belongs to no technique.
bool can_differ_by_pane(std::string_view key);

/// A path setting as it is kept in memory.
std::string absolute_setting(const std::string& key, std::string_view text, const Path& folder);

}  // namespace doflab
