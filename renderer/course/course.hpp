#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "course/glossary.hpp"

namespace doflab {

inline constexpr const char* course_file_name = "course.toml";

/// A lesson of a course, or an exercise.
struct CourseEntry {
    std::string chapter;  // its title
    std::string name;     // a lesson's name, or an exercise's id
    std::string title;
    Path lesson;    // its file; empty for an exercise
    Path exercise;  // its folder; empty for a lesson

    bool is_exercise() const { return lesson.empty(); }
    /// Tells it from every other, where a lesson and an exercise may share a name.
    std::string key() const { return (is_exercise() ? "exercise " : "lesson ") + name; }
};

/// A folder with a course.toml. docs/writing-a-course.md has the rest. doflab's own is `assets`.
struct Course {
    std::string id;  // what a student's progress and answers are kept under; "" for doflab's own
    std::string title;
    Path folder;
    Path source;                       // that it was opened from: the folder, or a zip
    std::string link;                  // what a web address calls it
    std::vector<CourseEntry> entries;  // in order, with each lesson's exercises after it
    Glossary glossary;                 // its own terms over doflab's

    bool is_bundled() const { return id.empty(); }
    /// Whether it has brought the file, and has not taken it from doflab.
    bool owns(const Path& file) const;
    /// Whether its folder is a copy from a zip, which the next version of that zip replaces.
    bool is_unpacked() const;
    /// Empty for doflab's own, whose techniques are always there.
    Path techniques_folder() const { return is_bundled() ? Path() : folder / "techniques"; }

    /// Its own, or else doflab's. Empty if neither has one of that name.
    Path lesson_named(std::string_view name) const;
    Path exercise_named(std::string_view name) const;
    /// Null for one that is not in the course.
    const CourseEntry* find_lesson(const Path& file) const;
    const CourseEntry* find_exercise(const std::string& exercise_id) const;
    /// The next for a `way` of 1, and the one before for -1. Null past either end, and beside null.
    const CourseEntry* beside(const CourseEntry* entry, int way) const;
};

const std::shared_ptr<const Course>& bundled_course();

/// Whether it is a course's folder, its course.toml, or a zip that holds one.
bool is_course(const Path& path);
/// The folder of the course that a lesson's file or an exercise's folder lies in; empty if there is none.
Path course_around(const Path& path);
/// From any of those three. Errors name file and line.
std::shared_ptr<const Course> open_course(const Path& source);

}  // namespace doflab
