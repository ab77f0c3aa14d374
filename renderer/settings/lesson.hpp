#pragma once

#include <string>
#include <vector>

#include "settings/document.hpp"

namespace doflab {

struct LessonStep {
    std::string title;
    std::string text;
    std::string invitation;             // one thing to try
    std::vector<std::string> controls;  // keys whose controls stand under the text
    Document document;                  // the step's settings over the lesson's, so any step can be jumped to
};

struct Lesson {
    Path file;
    std::string title;
    bool opens = false;  // the course, whatever its number
    std::vector<LessonStep> steps;
};

/// Whether a parsed file is a lesson, and not plain settings.
bool is_lesson(const TomlNode& root);

/// Errors name file and line.
Lesson read_lesson(const Path& file, const Schema& schema);

}  // namespace doflab
