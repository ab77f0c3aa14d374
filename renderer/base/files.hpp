#pragma once

#include <filesystem>
#include <fstream>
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

/// By their names alone.
bool is_inside(const Path& file, const Path& folder);

/// With any folders above it that are missing.
void make_folder(const Path& folder);

/// The path itself if nothing is there; or else the first of "name (2).png", "name (3).png"… that is free.
Path unused_path(const Path& wanted);

/// Every file at any depth of a folder, in order of name; or the path itself, if that is no folder.
std::vector<Path> files_below(const Path& place);

/// A folder's entries in order of name; none if it cannot be read.
std::vector<Path> list_folder(const Path& folder);

/// A whole file's bytes. Refuses one past limits::file_bytes before reading it.
std::string read_file(const Path& path);

/// A file that is written under another name, and takes its own only when it is finished. Otherwise it is removed.
class PartialFile {
public:
    /// Makes missing folders.
    explicit PartialFile(const Path& path);
    ~PartialFile();
    PartialFile(const PartialFile&) = delete;
    PartialFile& operator=(const PartialFile&) = delete;

    void append(std::string_view bytes);
    void overwrite(std::size_t offset, std::string_view bytes);
    /// Closes it, and gives its present name, for another program to write to.
    const Path& hand_over();
    void finish();
    [[noreturn]] void refuse(std::string_view cause) const;

private:
    std::string name_;
    Path target_;
    Path partial_;
    std::ofstream file_;
};

/// A new folder that only this user can read. It is removed with this object, or after a crash by the next one.
class TemporaryFolder {
public:
    TemporaryFolder();
    ~TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    const Path& path() const { return path_; }

private:
    Path path_;
};

/// A new name for something unfinished.
std::string partial_name();

/// Writes the whole file or leaves what was there. Makes missing folders.
void write_file(const Path& path, std::string_view bytes);

}  // namespace doflab
