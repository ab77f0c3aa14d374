#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace doflab {

using Path = std::filesystem::path;

/// Every std::string in doflab is UTF-8; these two keep that true of paths on any system.
Path to_path(std::string_view utf8);
std::string to_text(const Path& path);

/// Lower case, with its dot: ".glb".
std::string extension_of(const Path& path);

/// With any folders above it that are missing.
void make_folder(const Path& folder);

/// A folder's entries in order of name; none if it cannot be read.
std::vector<Path> list_folder(const Path& folder);

/// A whole file's bytes. Refuses one past limits::file_bytes before reading it.
std::string read_file(const Path& path);

/// Writes the whole file or leaves what was there. Makes missing folders.
void write_file(const Path& path, std::string_view bytes);

}  // namespace doflab
