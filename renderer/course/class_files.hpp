#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab {

/// A file or a folder among those that a class handed in.
struct ClassFile {
    std::vector<std::string> parts;  // of its path. A zip within the class counts as a folder, and keeps its ending
    bool is_folder = false;
    /// Its text. Throws if it is too long, or damaged.
    std::function<std::string()> read;
    std::string problem;  // why a shader, or an archive that may hold some, cannot be looked into

    std::string path() const;
    /// "" in place of an error.
    std::string text_or_nothing() const;
    bool is_shader() const;
    /// Whether it is, or may hold, an answer.
    bool is_work() const { return is_shader() || !problem.empty(); }
};

/// All that is in a folder or a zip, in order of path, less hidden files and the folder `left_out`. Nothing is unpacked
/// to disk, and no link is followed. Whatever is wrong with one file is that file's problem, and throws nothing.
std::vector<ClassFile> class_files(const Path& source, const Path& left_out = {});

/// Whether the name ends as that of a zip, or of another kind of archive.
bool is_archive_name(const std::string& name);

}  // namespace doflab
