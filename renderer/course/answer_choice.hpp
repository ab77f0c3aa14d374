#pragma once

#include "course/submissions.hpp"

namespace doflab {

/// One of a student's files, with what the course site says of it.
struct OwnFile {
    const ClassFile* file = nullptr;
    std::vector<std::string> parts;  // of its path, as the student made it
    std::string attempt;             // as in SiteName
    std::string upload;
    std::string folder_exercise;  // the one that a folder around the student is named for
};

/// Gives the student an answer to each exercise that they have one for, and lists the rest of their work as unmarked.
/// `known` has the exercises that are being marked, and any others.
void choose_answers(Student& student, const std::vector<OwnFile>& files, const ClassRequest& request,
                    const std::vector<std::string>& known);

}  // namespace doflab
