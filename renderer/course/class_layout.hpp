#pragma once

#include <optional>
#include <string>
#include <vector>

#include "course/answer_names.hpp"
#include "course/class_files.hpp"
#include "course/sites.hpp"

namespace doflab {

/// Where a class's students are, and how they are named.
struct ClassLayout {
    /// Of the folders or files that are the students, counted from 1. With 0, all is one student's.
    std::size_t depth = 1;
    /// Whose form their names have. Any that lack it are plain names.
    std::optional<Site> site;

    /// As --students takes it.
    std::string option() const;
};

/// One layout; or two, if the files do not say which is meant. `exercises` are all that a name may refer to.
std::vector<ClassLayout> likely_layouts(const std::vector<ClassFile>& files, const std::vector<std::string>& exercises);

/// That which --students names.
ClassLayout named_layout(const std::string& option, const std::vector<ClassFile>& files);

/// What that part of its path says of the student: "ada" of "ada_tint_v2.frag", but "team-2" of "team-2.frag".
NameReading read_owner(const ClassFile& file, std::size_t depth, const std::vector<std::string>& exercises);
/// Whether that part of its path is a file's name, and no folder's. A zip's is.
bool is_loose_at(const ClassFile& file, std::size_t depth);

}  // namespace doflab
