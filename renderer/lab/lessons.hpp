#pragma once

#include <string>
#include <vector>

#include "post/catalog.hpp"
#include "settings/lesson.hpp"

namespace doflab {

std::vector<Path> bundled_lessons();
/// Those, then the user's own.
std::vector<Path> lesson_files();
/// By its number among them, or its path.
Path lesson_file(const std::string& name);
/// Also checks that its techniques exist.
Lesson load_lesson(const Path& file, const Catalog& catalog);

}  // namespace doflab
