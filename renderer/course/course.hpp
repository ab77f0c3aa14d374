#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab {

/// A lesson of the course, or an exercise.
struct CourseEntry {
    std::string chapter;  // its title
    std::string name;     // a lesson's name, or an exercise's id
    std::string title;    // a lesson's
    Path lesson;          // its file; empty for an exercise

    bool is_exercise() const { return lesson.empty(); }
    /// Tells it from every other, where a lesson and an exercise may share a name.
    std::string key() const { return (is_exercise() ? "exercise " : "lesson ") + name; }
};

/// In the order of assets/course.toml, with each lesson's exercises after it.
const std::vector<CourseEntry>& course();

/// Null for one that is not in the course.
const CourseEntry* find_lesson_in_course(const Path& file);
const CourseEntry* find_exercise_in_course(const std::string& id);
/// The next for a `way` of 1, and the one before for -1. Null past either end, and beside null.
const CourseEntry* entry_beside(const CourseEntry* entry, int way);

}  // namespace doflab
