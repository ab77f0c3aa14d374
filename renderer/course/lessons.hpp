#pragma once

#include <string>
#include <vector>

#include "settings/lesson.hpp"
#include "techniques/catalog.hpp"

namespace doflab {

/// Its file's name, without the extension.
std::string lesson_name(const Path& file);
/// Empty if none has that name.
Path bundled_lesson(std::string_view name);
std::vector<Path> own_lessons();
/// By its path, or by its name among doflab's and then the user's.
Path lesson_file(const std::string& name);
/// What follows the address of the browser's editor to open that step, counted from 0.
std::string lesson_query(const Path& file, std::size_t step);
/// Also checks its techniques and the terms that it explains, and fetches the lines of code that its steps show.
Lesson load_lesson(const Path& file, const Catalog& catalog);

}  // namespace doflab
