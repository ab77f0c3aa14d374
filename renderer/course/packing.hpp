#pragma once

#include "base/task.hpp"
#include "base/zip.hpp"
#include "course/course.hpp"
#include "course/examiner.hpp"

// What is handed to students. Only files that something needs are taken, so that a stray solution stays behind.
namespace doflab {

/// In a folder that is named for it. An autograder's have the solution; in a student's, pictures stand in for that.
std::vector<ZippedFile> exercise_files(Examiner& examiner, bool with_solution);

struct PackedCourse {
    std::vector<ZippedFile> files;
    std::vector<std::string> left_out;  // of the course's folder, apart from the solutions
    std::size_t steps = 0;              // of the course's own lessons
};

/// Compiles the course's techniques, draws each step of its lessons, and confirms its exercises. Errors name file and
/// line. The arguments must outlive the task.
Task pack_course(const Course& course, const Catalog& catalog, PackedCourse& packed);

}  // namespace doflab
