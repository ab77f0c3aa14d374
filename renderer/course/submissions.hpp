#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab {

/// A file that a student handed in.
struct HandedIn {
    std::string path;  // with "/" between folders, as in the class's folder or zip
    /// Its text. Throws if it is too long, or damaged.
    std::function<std::string()> read;
};

struct Student {
    std::string name;
    std::string number;                       // that Moodle or Canvas gave them, if any
    std::map<std::string, HandedIn> answers;  // by exercise
};

inline constexpr std::uint64_t most_class_zip_bytes = 1'000'000'000;  // packed, and unpacked

/// Finds the students, in order of name, in one answer, a folder or a zip. Nothing is unpacked to disk, and no link is
/// followed. With `one_student`, all that is there is one student's.
std::vector<Student> find_students(const Path& source, const std::vector<std::string>& exercises,
                                   bool one_student = false);

}  // namespace doflab
