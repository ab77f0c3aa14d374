#pragma once

#include <string>
#include <vector>

#include "course/course.hpp"
#include "settings/lesson.hpp"
#include "techniques/catalog.hpp"

namespace doflab {

/// Its file's name, without the extension.
std::string lesson_name(const Path& file);
std::vector<Path> lessons_in(const Path& folder);
bool is_bundled_lesson(const Path& file);
std::vector<Path> own_lessons();
/// By its path, or by its name among the course's, doflab's and then the user's.
Path lesson_file(const std::string& name, const Course& course = *bundled_course());
/// What a student's tick for it is kept under.
std::string progress_name(const Path& file, const Course& course);

/// What follows the address of the browser's editor to open that step, counted from 0; or that exercise.
std::string lesson_query(const Course& course, const Path& file, std::size_t step);
std::string exercise_query(const Course& course, const std::string& name);

/// Also checks its techniques, terms and Markdown, and fetches the lines of code that its steps show.
Lesson load_lesson(const Path& file, const Catalog& catalog, const Course& course = *bundled_course());
/// Throws the error again, with the line of its words if it names any, and else with that of the step.
[[noreturn]] void fail_in_step(const Path& file, const LessonStep& step, const Error& error);
/// Those that its words show. Throws if one is missing.
std::vector<Path> pictures_of(const LessonStep& step, const Path& lesson_folder);

}  // namespace doflab
