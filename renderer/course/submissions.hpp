#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "course/class_files.hpp"
#include "course/sites.hpp"

namespace doflab {

/// A shader, or an archive that may hold one, which got no mark.
struct Unmarked {
    std::string file;
    std::string why;
};

struct Student {
    std::string name;
    std::string number;                        // that the course site knows them by, if any
    std::string label;                         // all that their folder or file says of who they are
    std::map<std::string, ClassFile> answers;  // by exercise
    std::vector<Unmarked> unmarked;
};

struct Submissions {
    std::optional<Site> site;
    std::vector<Student> students;  // in order of name
    std::vector<Unmarked> nobodys;
};

struct ClassRequest {
    std::vector<std::string> exercises;
    std::vector<std::string> other_exercises;  // a file that is named for one of these answers none of the first
    std::vector<std::string> starters;         // their texts
    std::string layout;                        // as --students takes it; "" to find it out
    Path left_out;                             // the folder for the marks, which may lie among the students'
};

/// Finds the students in one answer, a folder or a zip. Each shader there is an answer, or else is listed as unmarked.
/// Throws if the class could be read in two ways.
Submissions find_submissions(const Path& source, const ClassRequest& request);

}  // namespace doflab
